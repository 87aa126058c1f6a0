import { withErrorContext, withErrorContextSync } from "../errors/context.ts";
import { InputError } from "../errors/input-error.ts";
import type { Kit } from "../kit/kit.ts";
import { authoredGraph } from "../level/graph-stamp.ts";
import type { Constraint } from "../solver/constraint.ts";
import { borderClauses } from "./borders.ts";
import type { Clause } from "./clause.ts";
import { compileConstraint } from "./constraints/catalogue.ts";
import type { ConstraintContext } from "./context.ts";
import { expectTopology } from "./context.ts";
import { createContext } from "./create-context.ts";
import type { Kept } from "./kept.ts";
import { keepPlacements } from "./kept.ts";
import { kitForPass } from "./passes/pass-kit.ts";
import type { Pass, PlacementRule } from "./passes/settings.ts";
import { RegionWeights } from "./regions/region-weights.ts";
import { groupClauses } from "./relations/groups.ts";
import type { Requirement } from "./requirements/resolve.ts";
import { resolveRequirements, tagsOfRequirement } from "./requirements/resolve.ts";
import { checkRoomGraph } from "./rooms/check-graph.ts";
import { type MarkerRule, toMarkerRule } from "./rooms/marker-rules.ts";
import { ownMarkerTags } from "./rooms/marker-tags.ts";
import { readStatedCells, type StatedCell, statedClauses } from "./rooms/stated-cells.ts";
import type { SceneSettings } from "./scene.ts";
import { expectModule } from "./selector.ts";

/** A constraint written in code. */
export interface CustomConstraint {
  /** Names it in messages. Reads as a statement: "no two towers share a row". */
  readonly description: string;
  create(context: ConstraintContext): Constraint;
}

/** A scene with its names resolved against a kit. Every stage of a generation or a check reads it. */
export interface CompiledScene extends ConstraintContext {
  readonly settings: SceneSettings;
  /** The borders, constraints and group relations. The solver obeys them, and a check verifies them. */
  readonly clauses: readonly Clause[];
  readonly requirements: readonly Requirement[];
  /** The cells that the scene's floor plan states. */
  readonly stated: ReadonlyMap<number, StatedCell>;
  /** The constraints that are about markers. The layout obeys them. */
  readonly markerRules: readonly MarkerRule[];
  /** Set only if the scene changes the kit's weights. */
  readonly weights?: RegionWeights;
  readonly passes: readonly CompiledPass[];
  /** Clauses that follow from the requirements. Only the solver sees them: a check measures the requirements. */
  readonly impliedClauses: readonly Clause[];
  /** What stays of an earlier level. */
  readonly kept: Kept;
}

/** A pass is solved as a scene of its own, over the same cells and with other modules. */
export interface CompiledPass extends CompiledScene {
  readonly name: string;
  readonly placementRules: readonly PlacementRule[];
}

/**
 * Throws an `InputError` for settings that make no sense with this kit.
 * The result implies and keeps nothing: a generation fills in `impliedClauses` and `kept`.
 */
export async function compileScene(
  kit: Kit,
  settings: SceneSettings,
  customConstraints: readonly CustomConstraint[] = [],
): Promise<CompiledScene> {
  const context = createContext(kit, settings);
  const { fallback, multipliers, regions } = settings;
  if (fallback !== undefined) withErrorContextSync("fallback", () => expectModule(fallback, kit));
  const requirements = resolveRequirements(settings.requirements);
  if (requirements.length > 0)
    expectTopology(context, ["box", "hex"], "Requirements", "They need a navmesh.");
  const { floorPlan = [], constraints = [] } = settings;
  const roomGraph = authoredGraph(settings.roomGraph);
  if (roomGraph || floorPlan.length > 0)
    expectTopology(context, ["box"], roomGraph ? "A room graph" : "A floor plan");
  if (roomGraph) checkRoomGraph(roomGraph, kit);
  const stated = readStatedCells(floorPlan, context.grid);
  const hasMarkers = context.topology.kind === "box" && (roomGraph || stated.size + requirements.length > 0);
  const markerTags = new Set(
    hasMarkers ? [...ownMarkerTags(settings), ...requirements.flatMap(tagsOfRequirement)] : [],
  );
  const rules = constraints.map((spec, index) =>
    withErrorContextSync(`constraints[${index}]`, () => toMarkerRule(spec, markerTags, context)),
  );
  const clauses = [
    ...(await compileClauses(context, settings, rules, customConstraints)),
    ...(await statedClauses(stated, context)),
  ];
  const passes = await compilePasses(kit, settings);
  const changesWeights = multipliers?.length || regions?.some((region) => region.multipliers || region.table);
  return {
    ...context,
    settings,
    clauses,
    requirements,
    stated,
    markerRules: rules.filter((rule) => rule !== undefined),
    weights: changesWeights ? new RegionWeights(context, settings) : undefined,
    passes,
    impliedClauses: [],
    kept: keepPlacements(context, []),
  };
}

async function compileClauses(
  context: ConstraintContext,
  { borders, constraints = [], groups = [], rules = {} }: SceneSettings,
  markerRules: readonly (MarkerRule | undefined)[],
  customConstraints: readonly CustomConstraint[],
): Promise<Clause[]> {
  const clauses = withErrorContextSync("borders", () => borderClauses(borders, context));
  for (const [index, spec] of constraints.entries()) {
    if (markerRules[index]?.isForMarkersOnly) continue;
    clauses.push(await withErrorContext(`constraints[${index}]`, () => compileConstraint(spec, context)));
  }
  for (const custom of customConstraints)
    clauses.push({ description: custom.description, constraints: [custom.create(context)] });
  return [...clauses, ...groupClauses(groups, rules, context)];
}

async function compilePasses(kit: Kit, settings: SceneSettings): Promise<CompiledPass[]> {
  const passes: CompiledPass[] = [];
  for (const pass of settings.passes ?? []) {
    const name = JSON.stringify(pass.name);
    if (passes.some((other) => other.name === pass.name))
      throw new InputError(`Two passes are called ${name}.`);
    passes.push(await withErrorContext(`pass ${name}`, () => compilePass(kit, settings, pass)));
  }
  return passes;
}

async function compilePass(kit: Kit, settings: SceneSettings, pass: Pass): Promise<CompiledPass> {
  const { size, topology, wrap, multipliers } = settings;
  const masks = settings.constraints?.filter(({ type }) => type === "mask") ?? [];
  // A graph's rules name the level's own modules. In a pass, every relation allows every pair.
  const relations = new Set(topology?.type === "graph" ? topology.edges.map((edge) => edge[2]) : []);
  const ownKit = kitForPass(kit, pass);
  const allModules = ownKit.modules.map(({ name }) => name);
  const scene = await compileScene(ownKit, {
    size,
    topology,
    wrap,
    multipliers,
    regions: settings.regions?.map(({ table: _, ...region }) => region),
    constraints: [...(pass.constraints ?? []), ...masks],
    rules: { allow: [...relations].map((relation) => [allModules, allModules, relation]) },
  });
  return { ...scene, name: pass.name, placementRules: pass.rules ?? [] };
}
