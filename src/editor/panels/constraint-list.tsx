import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { ConstraintSpec } from "../../index.ts";
import { Button } from "../controls/button.tsx";
import { Section } from "../controls/section.tsx";
import { editSettings, useProject } from "../state/project-store.ts";
import { titled } from "../wording.ts";

const MAX_TEXT_LENGTH = 120;

/** The scene's constraints other than its pins, which are shown in the viewport. */
export function ConstraintList(): ReactNode {
  const { constraints = [] } = useProject().scene;
  const listed = [...constraints.keys()].filter((index) => constraints[index].type !== "pin");
  if (listed.length === 0) return null;
  const remove = (index: number): void =>
    editSettings("Remove a constraint", {
      constraints: constraints.length > 1 ? constraints.toSpliced(index, 1) : undefined,
    });
  return (
    <Section title="Constraints">
      <ul className="checks">
        {listed.map((index) => {
          const [title, details] = [titled(constraints[index].type), describeSettings(constraints[index])];
          return (
            <li key={index}>
              <p className="check">
                <span>
                  <strong>{title}</strong> <small>{details}</small>
                </span>
              </p>
              <Button
                look="icon"
                icon={X}
                label={`Remove ${title}: ${details}`}
                onClick={() => remove(index)}
              />
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

function describeSettings({ type: _type, ...settings }: ConstraintSpec): string {
  const format = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.slice(0, MAX_TEXT_LENGTH).map(format).join(", ")}]`;
    if (typeof value !== "object" || value === null) return String(value);
    return Object.entries(value)
      .map(([key, each]) => `${key} ${format(each)}`)
      .join(", ");
  };
  const text = format(settings);
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}
