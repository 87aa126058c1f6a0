import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { z } from "zod";
import { levelOf, listMarkers } from "../../index.ts";
import { type Requirement, resolveGameMode } from "../../tools/index.ts";
import { Button } from "../controls/button.tsx";
import { choicesOf, type Parameter, Parameters } from "../controls/parameters.tsx";
import { withoutRequirement, withParameter } from "../scene/requirement-edits.ts";
import { warn } from "../state/notices.ts";
import { editSettings, useProject } from "../state/project-store.ts";
import { labelOfKey, titled } from "../wording.ts";

/** A form made from the requirement's own schema, so that a new kind needs nothing here. */
export function RequirementEditor({ requirement }: { readonly requirement: Requirement }): ReactNode {
  const { kit, scene } = useProject();
  const { name, kind, settings } = requirement;
  const specs = scene.requirements ?? [];
  const tags = [
    ...kit.modules.flatMap((module) => module.tags),
    ...listMarkers(levelOf(kit, scene), []).map(({ tag }) => tag),
  ];
  const remove = (): void => {
    const requirements = withoutRequirement(specs, requirement);
    // Without its game mode, a scene keeps the size that it has.
    const losesMode = resolveGameMode(specs) && !resolveGameMode(requirements);
    editSettings(`Remove ${name}`, { requirements, ...(losesMode && { pickedSize: undefined }) });
  };

  const parameters = Object.entries(kind.parameters).flatMap(([key, schema]): Parameter | [] => {
    const { type, description: hint, minimum, maximum = Infinity, enum: names } = z.toJSONSchema(schema);
    const value = settings[key];
    const set = (next: unknown, gesture: string): void => {
      const { error } = z.safeParse(schema, next);
      if (error) warn(`${titled(name)}, ${key}: ${error.issues[0].message}.`);
      else
        editSettings(
          `Change ${name}`,
          { requirements: withParameter(specs, requirement, key, next) },
          gesture,
        );
    };
    const field = {
      label: labelOfKey(key),
      hint,
      set,
    };
    if (typeof value === "boolean") return { ...field, value };
    if (typeof value === "string")
      return {
        ...field,
        value,
        choices: choicesOf(names?.map(String) ?? [...new Set([value, ...tags])].sort()),
      };
    if (typeof value !== "number") return [];
    const range = { min: minimum ?? 0, ...(maximum <= 1 && { max: maximum }) };
    return { ...field, value, ...range, ...(type === "integer" ? { whole: true } : { step: 0.01 }) };
  });

  return (
    <div className="requirement-editor">
      <p className="hint">{kind.summary}.</p>
      <Parameters of={parameters} />
      <Button icon={Trash2} label="Remove" onClick={remove} />
    </div>
  );
}
