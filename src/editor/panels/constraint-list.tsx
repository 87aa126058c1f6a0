import { type ReactNode, useMemo, useState } from "react";
import type { ConstraintSpec, Kit } from "../../index.ts";
import { counted } from "../../tools/index.ts";
import {
  editSpec,
  removeSpec,
  SPEC_LISTS,
  type SpecListKey,
  specsIn,
  wasEditedInForm,
} from "../actions/spec-editing.ts";
import { Button } from "../controls/button.tsx";
import { Section } from "../controls/section.tsx";
import { isRecord, keysIn, shapeOfSchema } from "../forms/form-model.ts";
import {
  type FieldPath,
  type FormProblem,
  findSchemaProblem,
  withFieldLabels,
} from "../forms/form-problems.ts";
import { AddItem, ItemRow } from "../forms/item-row.tsx";
import { listPasses } from "../forms/name-choices.ts";
import { SchemaForm } from "../forms/schema-form.tsx";
import { describeConstraint, describePass, describeRule } from "../scene/spec-sentences.ts";
import { useProject } from "../state/project-store.ts";
import { useIsBusy } from "../state/tasks.ts";
import { titled } from "../wording.ts";

/** The item whose form is open. One past the end of the list is new. */
interface OpenSpec {
  readonly index: number;
  /** What the form holds while the scene does not: until it has been checked, or while it has a problem. */
  readonly draft?: { readonly value: unknown; readonly problem?: FormProblem };
}

/** The scene's constraints, and its passes if the kit has any to offer. */
export function ConstraintList(): ReactNode {
  const { kit, scene, source } = useProject();
  return (
    <>
      <SpecList key={`constraints ${source.id}`} listKey="constraints" />
      {(scene.passes || listPasses(kit).length > 0) && (
        <SpecList key={`passes ${source.id}`} listKey="passes" />
      )}
    </>
  );
}

function SpecList({ listKey }: { readonly listKey: SpecListKey }): ReactNode {
  const { kit, scene } = useProject();
  const { noun, schema } = SPEC_LISTS[listKey];
  const shape = useMemo(() => shapeOfSchema(schema), [schema]);
  const specs = specsIn(scene, listKey);
  const [open, setOpen] = useState<OpenSpec>();
  const [showsPins, setShowsPins] = useState(false);
  const isBusy = useIsBusy();
  const [seen, setSeen] = useState(scene[listKey]);
  if (seen !== scene[listKey]) {
    setSeen(scene[listKey]);
    // After an undo, for example, the index of a refused entry may mean another item.
    if (open?.draft?.problem && !wasEditedInForm(scene[listKey])) setOpen(undefined);
  }
  // Its check was cancelled.
  if (open?.draft && !open.draft.problem && !isBusy) setOpen({ index: open.index });

  const change = (index: number, value: unknown, edited: FieldPath): void => {
    const draft = { value, problem: findSchemaProblem(schema, value) };
    setOpen({ index, draft });
    if (draft.problem) return;
    editSpec(listKey, index, value, (error) => {
      const problem = error && { path: edited, message: withFieldLabels(error, keysIn(shape)) };
      setOpen((now) =>
        now?.draft === draft ? { index, draft: problem ? { value, problem } : undefined } : now,
      );
    });
  };
  const remove = (index: number): void => {
    setOpen(undefined);
    removeSpec(listKey, index);
  };

  const shown = open?.draft ? specs.toSpliced(open.index, 1, open.draft.value) : specs;
  // A Sudoku has dozens of pins, which the viewport shows better.
  const pins = [...shown.keys()].filter((index) => isPin(shown[index]) && index !== open?.index);
  const rows = [...shown.entries()].filter(([index]) => showsPins || !pins.includes(index));
  const problem = open?.draft?.problem;
  return (
    <Section
      title={titled(listKey)}
      aside={
        <div className="group">
          {pins.length > 0 && (
            <Button
              look="quiet"
              label={counted(pins.length, "pin")}
              pressed={showsPins}
              onClick={() => setShowsPins(!showsPins)}
            />
          )}
          <AddItem noun={noun} shape={shape} onAdd={(item) => change(specs.length, item, [])} />
        </div>
      }
    >
      {rows.length > 0 && (
        <ul className="checks">
          {rows.map(([index, spec]) => (
            <ItemRow
              key={index}
              sentence={describeSpec(kit, listKey, spec)}
              isOpen={index === open?.index}
              onToggle={() => setOpen(index === open?.index ? undefined : { index })}
              onRemove={() => remove(index)}
            >
              <SchemaForm
                shape={shape}
                value={spec}
                problem={problem}
                scope={{
                  kit,
                  scene,
                  pass: listKey === "passes" && isRecord(spec) ? String(spec.name) : undefined,
                }}
                describeItem={(key, item) => describeSpec(kit, key, item)}
                onChange={(value, edited) => change(index, value, edited)}
              />
              {problem && (
                <p className="hint pending">
                  {index < specs.length ? `The scene keeps this ${noun} as it was.` : "Not in the scene yet."}
                </p>
              )}
            </ItemRow>
          ))}
        </ul>
      )}
    </Section>
  );
}

function isPin(spec: unknown): boolean {
  return isRecord(spec) && spec.type === "pin";
}

/** A form keeps to its schema's shape, so the key of the list tells the type of an item. */
function describeSpec(kit: Kit, listKey: string, spec: unknown): string {
  if (listKey === "constraints") return describeConstraint(kit, spec as ConstraintSpec);
  if (listKey === "passes") return describePass(spec as Parameters<typeof describePass>[0]);
  return describeRule(spec as Parameters<typeof describeRule>[0]);
}
