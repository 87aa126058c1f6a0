import { InputError } from "../errors/input-error.ts";
import { overLimit } from "../errors/limits.ts";
import { compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import { type Requirement, resolveRequirements } from "../requirements/catalogue.ts";
import type { Constraint } from "../solver/constraint.ts";
import { Grid } from "../topology/grid.ts";
import type { Vec3 } from "../topology/space.ts";
import { borderClauses } from "./borders.ts";
import { areaTest } from "./constraints/area.ts";
import { clauseOf } from "./constraints/catalogue.ts";
import type { Clause, Stage } from "./constraints/kind.ts";
import { expectModule } from "./constraints/selector.ts";
import type { SceneSettings } from "./scene.ts";

/** A constraint written in code. It is given the kit's variants and the grid, to find its own in. */
export interface CustomConstraint {
  /** Names it in messages. Reads as a statement: "no two towers share a row". */
  readonly description: string;
  create(stage: Stage): Constraint;
}

/** A scene made ready for its kit: what `generate` solves and `check` holds a level against. */
export interface Task extends Stage {
  readonly scene: SceneSettings;
  readonly clauses: readonly Clause[];
  readonly requirements: readonly Requirement[];
}

export async function prepareTask(
  kit: Kit,
  scene: SceneSettings,
  custom: readonly CustomConstraint[] = [],
): Promise<Task> {
  const stage = { compiled: compileKit(kit), grid: gridOf(scene) };
  const { fallback } = scene;
  if (fallback !== undefined) await blaming("fallback", () => expectModule(fallback, kit));
  const clauses = await blaming("borders", () => borderClauses(scene.borders, stage));
  for (const [index, spec] of (scene.constraints ?? []).entries()) {
    clauses.push(await blaming(`constraints[${index}]`, () => clauseOf(spec, stage)));
  }
  for (const constraint of custom)
    clauses.push({ description: constraint.description, constraints: [constraint.create(stage)] });
  return { ...stage, scene, clauses, requirements: resolveRequirements(scene.requirements) };
}

/** Why no level can have this size, or nothing if one can. */
export function sizeFault(size: Vec3): string | undefined {
  if (size.length !== 3 || !size.every((length) => Number.isInteger(length) && length > 0)) {
    return `The size ${size.join("×")} is impossible: it takes three whole numbers, each at least 1.`;
  }
  const excess = overLimit("cells", size[0] * size[1] * size[2]);
  return excess && `The size ${size.join("×")} is impossible. ${excess}`;
}

function gridOf({ size, wrap = [], constraints = [] }: SceneSettings): Grid {
  const fault = sizeFault(size);
  if (fault) throw new InputError(fault);
  const masks = constraints.flatMap((spec) => (spec.type === "mask" ? [areaTest(spec.area, size)] : []));
  return new Grid(size, {
    wrap: [wrap.includes("x"), wrap.includes("y"), wrap.includes("z")],
    isMasked: masks.length > 0 ? (cell) => masks.some((covers) => covers(cell)) : undefined,
  });
}

/** Names the part of the scene that an `InputError` comes from. */
export async function blaming<T>(part: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${part}: ${error.reason}`, error.location) : error;
  }
}
