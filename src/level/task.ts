import { InputError } from "../errors/input-error.ts";
import type { Kit } from "../kit/kit.ts";
import { type Requirement, resolveRequirements } from "../requirements/catalogue.ts";
import type { Constraint } from "../solver/constraint.ts";
import { blaming } from "./blame.ts";
import { borderClauses } from "./borders.ts";
import { clauseOf } from "./constraints/catalogue.ts";
import { type Clause, expectBoard, type Stage } from "./constraints/kind.ts";
import { expectModule } from "./constraints/selector.ts";
import { passKit } from "./passes/pass-kit.ts";
import type { Footing, Pass } from "./passes/settings.ts";
import { Weigher } from "./regions/weigher.ts";
import { groupClauses } from "./relations/groups.ts";
import type { SceneSettings } from "./scene.ts";
import { stageOf } from "./stage.ts";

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
  /** Only where the scene changes the kit's weights. */
  readonly weigher?: Weigher;
  readonly passes: readonly PassTask[];
}

/** A pass is a task of its own over the same cells, with other modules to place. */
export interface PassTask extends Task {
  readonly name: string;
  readonly footings: readonly Footing[];
}

export async function prepareTask(
  kit: Kit,
  scene: SceneSettings,
  custom: readonly CustomConstraint[] = [],
): Promise<Task> {
  const stage = stageOf(kit, scene);
  const { fallback } = scene;
  if (fallback !== undefined) await blaming("fallback", () => expectModule(fallback, kit));
  const clauses = await blaming("borders", () => borderClauses(scene.borders, stage));
  for (const [index, spec] of (scene.constraints ?? []).entries()) {
    clauses.push(await blaming(`constraints[${index}]`, () => clauseOf(spec, stage)));
  }
  for (const constraint of custom)
    clauses.push({ description: constraint.description, constraints: [constraint.create(stage)] });
  clauses.push(...groupClauses(scene.groups ?? [], scene.rules ?? {}, stage));
  const requirements = resolveRequirements(scene.requirements);
  if (requirements.length > 0) expectBoard(stage, ["box", "hex"], "Requirements", "They need a navmesh.");

  const passes: PassTask[] = [];
  for (const pass of scene.passes ?? []) {
    const name = JSON.stringify(pass.name);
    if (passes.some((other) => other.name === pass.name))
      throw new InputError(`Two passes are called ${name}.`);
    passes.push(await blaming(`pass ${name}`, () => preparePass(kit, scene, pass)));
  }
  const isWeighed =
    scene.multipliers?.length || scene.regions?.some(({ multipliers, table }) => multipliers || table);
  return {
    ...stage,
    scene,
    clauses,
    requirements,
    passes,
    weigher: isWeighed ? new Weigher(stage, scene) : undefined,
  };
}

async function preparePass(kit: Kit, scene: SceneSettings, pass: Pass): Promise<PassTask> {
  const { size, topology, wrap, multipliers } = scene;
  const masks = scene.constraints?.filter(({ type }) => type === "mask") ?? [];
  // A graph's rules are about the level's own modules, so its relations leave those of a pass free.
  const relations = new Set(topology?.type === "graph" ? topology.edges.map((edge) => edge[2]) : []);
  const own = passKit(kit, pass);
  const all = own.modules.map(({ name }) => name);
  const task = await prepareTask(own, {
    size,
    topology,
    wrap,
    multipliers,
    regions: scene.regions?.map(({ table: _, ...region }) => region),
    constraints: [...(pass.constraints ?? []), ...masks],
    rules: { allow: [...relations].map((relation) => [all, all, relation]) },
  });
  return { ...task, name: pass.name, footings: pass.rules ?? [] };
}
