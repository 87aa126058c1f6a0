import type { SceneDocument } from "../../index.ts";
import { sceneSchema } from "../../tools/index.ts";
import { currentProject, editSettings } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";

/** The lists of a scene that are edited in forms: what an item is called, and its schema. */
export const SPEC_LISTS = {
  constraints: { noun: "constraint", schema: sceneSchema.shape.constraints.unwrap().element },
  passes: { noun: "pass", schema: sceneSchema.shape.passes.unwrap().element },
} as const;

export type SpecListKey = keyof typeof SPEC_LISTS;

let latestEdit: readonly unknown[] | undefined;

/** Whether a list is the one that `editSpec` made last. */
export function wasEditedInForm(specs: readonly unknown[] | undefined): boolean {
  return specs !== undefined && specs === latestEdit;
}

export function specsIn(scene: SceneDocument, key: SpecListKey): readonly unknown[] {
  return scene[key] ?? [];
}

/**
 * Puts an item that its schema accepts at `index`, or adds it if that is the end of the list, as one undo step.
 * If the kit cannot take it, nothing changes, and `onChecked` is told why.
 */
export function editSpec(
  key: SpecListKey,
  index: number,
  spec: unknown,
  onChecked: (error?: string) => void,
): void {
  const { noun } = SPEC_LISTS[key];
  enqueue(`Checking the ${noun}`, async (context) => {
    const { kit, scene } = currentProject();
    const withSpec = (specs: readonly unknown[]): unknown[] => specs.toSpliced(index, 1, spec);
    // A pass builds on the earlier ones. A constraint stands alone, so a mistake in another does not block it.
    const tried = {
      ...scene,
      placements: [],
      constraints: undefined,
      passes: undefined,
      [key]: key === "passes" ? withSpec(specsIn(scene, key)) : [spec],
    };
    const error = await foreground.run((jobs) => jobs.findSceneError(tried), { kit, ...context });
    const specs = specsIn(currentProject().scene, key);
    if (error === undefined && JSON.stringify(specs[index]) !== JSON.stringify(spec)) {
      latestEdit = withSpec(specs);
      editSettings(`${index < specs.length ? "Change" : "Add"} a ${noun}`, { [key]: latestEdit });
    }
    onChecked(error);
  });
}

/** It waits for the edits that are being checked, since those know their items by index. */
export function removeSpec(key: SpecListKey, index: number): void {
  const { noun } = SPEC_LISTS[key];
  enqueue(`Removing the ${noun}`, async () => {
    const specs = specsIn(currentProject().scene, key);
    if (index < specs.length)
      editSettings(`Remove a ${noun}`, { [key]: specs.length > 1 ? specs.toSpliced(index, 1) : undefined });
  });
}
