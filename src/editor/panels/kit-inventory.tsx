import type { ReactNode } from "react";
import type { Kit } from "../../index.ts";
import { describeInventory } from "../../tools/index.ts";
import { editKit } from "../actions/kit-editing.ts";
import { Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";

/** What kind of kit it was taken for, and which model has which role. Nothing for a kit of plain modules. */
export function KitInventory({ kit }: { readonly kit: Kit }): ReactNode {
  const text = describeInventory(kit);
  if (!text) return null;
  const hasCeilings = text.roles.some(({ role }) => role === "ceiling" || role === "roof");
  const ceilings = {
    label: "Ceilings",
    hint: "Leave them off to look in",
    value: Boolean(kit.parts?.ceilings.length || kit.parts?.roofs.length),
    set: (isOn: boolean) =>
      editKit(`Turned the ceilings ${isOn ? "on" : "off"}`, (document) => ({ ...document, ceilings: isOn })),
  };
  return (
    <Section title="Roles">
      <p>{text.kind}</p>
      <div>
        {text.roles.map(({ role, models }) => (
          <details key={role}>
            <summary>
              {role === "none" ? "unused" : role} <small>{models.length}</small>
            </summary>
            <p className="hint">{models.join(", ")}</p>
          </details>
        ))}
      </div>
      {text.notes.map((note) => (
        <p key={note} className="hint">
          {note}
        </p>
      ))}
      {hasCeilings && <Parameters of={[ceilings]} />}
    </Section>
  );
}
