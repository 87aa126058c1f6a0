import { Shapes } from "lucide-react";
import type { ReactNode } from "react";
import type { Kit } from "../../index.ts";
import { counted, describeInventory } from "../../tools/index.ts";
import { setCeilings } from "../actions/kit-editing.ts";
import { Button } from "../controls/button.tsx";
import { Parameters } from "../controls/parameters.tsx";
import { Section } from "../controls/section.tsx";
import { setView, useView } from "../state/view-store.ts";

/** What kind of kit a download was taken for, and the way to its roles. Nothing for a kit of plain modules. */
export function KitInventory({
  kit,
  withNotes,
}: {
  readonly kit: Kit;
  readonly withNotes?: boolean;
}): ReactNode {
  const showsRoles = useView((view) => view.showsRoles);
  const text = describeInventory(kit);
  if (!text) return null;
  const roles = text.roles.flatMap(({ role, models }) => models.map(() => role));
  const used = roles.filter((role) => role !== "none").length;
  const ceilings = {
    label: "Ceilings",
    hint: "Leave them off to look in",
    value: Boolean(kit.parts?.ceilings.length || kit.parts?.roofs.length),
    set: setCeilings,
  };
  return (
    <Section title="Roles">
      <p className="hint">
        {text.kind} It uses {used} of its {counted(roles.length, "model")}.
      </p>
      <div className="row">
        <Button
          icon={Shapes}
          label="See and correct the roles"
          aria-expanded={showsRoles}
          onClick={() => setView({ showsRoles: !showsRoles, isWalking: false })}
        />
      </div>
      {(roles.includes("ceiling") || roles.includes("roof")) && <Parameters of={[ceilings]} />}
      {withNotes &&
        text.notes.map((note) => (
          <p key={note} className="hint">
            {note}
          </p>
        ))}
    </Section>
  );
}
