import { z } from "zod";
import type { Vec3 } from "../../topology/space.ts";

/** One type of requirement as a scene states it. `verify/` checks it, and `layout/` plans for it. */
export interface RequirementKind<Type extends string = string, Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly type: Type;
  readonly summary: string;
  /** A Zod schema for each parameter. */
  readonly parameters: Shape;
  readonly defaults: z.infer<z.ZodObject<Shape>>;
}

const MAX_COUNT = 1000;

/** As a share of the agent's height. */
export const EYE_HEIGHT = 0.9;

function defineRequirement<const Type extends string, Shape extends z.ZodRawShape>(
  kind: RequirementKind<Type, Shape>,
): RequirementKind<Type, Shape> {
  return kind;
}

function tag(description: string): z.ZodString {
  return z.string().min(1).describe(description);
}

function share(description: string): z.ZodNumber {
  return z.number().min(0).max(1).describe(description);
}

function count(description: string): z.ZodNumber {
  return z.number().int().min(1).max(MAX_COUNT).describe(description);
}

function length(description: string): z.ZodNumber {
  return z.number().min(0).describe(`${description}, in metres`);
}

const spawns = defineRequirement({
  type: "spawns",
  summary: "One spawn for each team, at opposite ends of the level",
  parameters: {
    tag: tag("The tag of spawn modules"),
    count: count("How many there are"),
    ends: share("Along x or z, every two lie within this share of the level's two ends").positive(),
  },
  defaults: { tag: "spawn", count: 2, ends: 0.25 },
});

const objectives = defineRequirement({
  type: "objectives",
  summary: "A set number of objectives, well apart",
  parameters: {
    tag: tag("The tag of objective modules"),
    count: count("How many there are"),
    apart: z
      .number()
      .min(0)
      .describe("The least distance between two, as a share of the level's shorter side"),
  },
  defaults: { tag: "objective", count: 2, apart: 1 / 3 },
});

const routes = defineRequirement({
  type: "routes",
  summary: "Each spawn reaches each objective by a bounded number of main routes",
  parameters: {
    from: tag("Where the routes start"),
    to: tag("Where they end"),
    min: count("The fewest walks that share no cell but their ends"),
    max: count("The most"),
  },
  defaults: { from: "spawn", to: "objective", min: 1, max: 2 },
});

const chokes = defineRequirement({
  type: "chokes",
  summary: "Every walk from a spawn to an objective crosses a choke",
  parameters: {
    from: tag("Where the walks start"),
    to: tag("Where they end"),
    through: tag("The tag of choke modules"),
  },
  defaults: { from: "spawn", to: "objective", through: "choke" },
});

const siteParameters = {
  area: count("The fewest cells in a site"),
  entrances: count("Its chokes"),
  routes: count("The main routes to it from each start"),
};

const sites = defineRequirement({
  type: "sites",
  summary: "Each objective lies in an open area with a set number of choke entrances",
  parameters: {
    from: tag("Where the routes start"),
    to: tag("What stands in each site"),
    through: tag("The tag of choke modules"),
    ...siteParameters,
    each: z
      .record(z.string().min(1), z.strictObject(siteParameters).partial())
      .optional()
      .describe("Other numbers for single sites, by the name or team of their objective"),
  },
  defaults: { from: "spawn", to: "objective", through: "choke", area: 9, entrances: 2, routes: 2 },
});

const timing = defineRequirement({
  type: "timing",
  summary: "Defenders reach each objective first, and attackers have a fair choice",
  parameters: {
    from: tag("The two teams' spawns; the one with less to walk defends"),
    to: tag("What they race to"),
    min: z.number().min(0).describe("The defenders' shortest allowed walk, as a share of the attackers'"),
    max: z.number().min(0).describe("Their longest"),
    spread: z.number().min(0).describe("How much the attackers' longest walk may exceed their shortest"),
  },
  defaults: { from: "spawn", to: "objective", min: 0.5, max: 0.85, spread: 0.25 },
});

const sight = defineRequirement({
  type: "sight",
  summary: "The spawns cannot see each other, nor the attackers an objective",
  parameters: {
    from: tag("The spawns"),
    to: tag("What the attackers must not see"),
    eye: z.number().positive().max(1).describe("Eye height, as a share of the agent's height"),
  },
  defaults: { from: "spawn", to: "objective", eye: EYE_HEIGHT },
});

const reachable = defineRequirement({
  type: "reachable",
  summary: "Nearly all floor that is meant for walking can be reached",
  parameters: {
    from: tag("Where walkers start"),
    min: share("The least share of the floor's area; roofs and wall tops do not count"),
  },
  defaults: { from: "spawn", min: 0.95 },
});

const width = defineRequirement({
  type: "width",
  summary: "Each choke is narrow, and can be passed",
  parameters: {
    tag: tag("The tag of choke modules"),
    max: share("The greatest clear width, as a share of a cell"),
  },
  defaults: { tag: "choke", max: 0.5 },
});

const order = defineRequirement({
  type: "order",
  summary: "The key is reached without passing the door, and the exit only through it",
  parameters: {
    from: tag("Where the walker starts"),
    key: tag("What must be reached first"),
    door: tag("What the key opens"),
    to: tag("What lies behind the door"),
  },
  defaults: { from: "entrance", key: "key", door: "door", to: "exit" },
});

const storeys = defineRequirement({
  type: "storeys",
  summary: "There is ground to reach on several storeys",
  parameters: {
    from: tag("Where walkers start"),
    min: count("The fewest storeys with half a cell or more of reachable floor"),
  },
  defaults: { from: "spawn", min: 2 },
});

const enclosed = defineRequirement({
  type: "enclosed",
  summary: "Nobody can walk to the level's outermost cells",
  parameters: { from: tag("Where walkers start") },
  defaults: { from: "spawn" },
});

const walk = defineRequirement({
  type: "walk",
  summary: "The shortest walk from each spawn to each objective has a bounded length",
  parameters: {
    from: tag("Where the walks start"),
    to: tag("Where they end"),
    min: length("The shortest allowed"),
    max: length("The longest allowed"),
  },
  defaults: { from: "spawn", to: "objective", min: 0, max: 1000 },
});

const equalWalks = defineRequirement({
  type: "equal-walks",
  summary: "Every team has about as far to walk to the nearest objective that is not its own",
  parameters: {
    from: tag("The teams' spawns"),
    to: tag("What they race to"),
    spread: z.number().min(0).describe("How much the longest walk may exceed the shortest, as a share"),
  },
  defaults: { from: "spawn", to: "objective", spread: 0.1 },
});

const noDeadEnds = defineRequirement({
  type: "no-dead-ends",
  summary: "No single cell is the only way to more than a little floor",
  parameters: {
    from: tag("Where walkers start"),
    depth: z.number().int().min(0).max(MAX_COUNT).describe("The most cells that closing one may cut off"),
  },
  defaults: { from: "spawn", depth: 2 },
});

const lanes = defineRequirement({
  type: "lanes",
  summary: "Several walks run well apart, with something between them",
  parameters: {
    from: tag("Where the lanes start"),
    to: tag("Where they end"),
    count: count("The fewest lanes"),
    apart: length(
      "The least distance between two, away from their ends. Default: 8 m, or two cells if less",
    ).optional(),
  },
  defaults: { from: "spawn", to: "objective", count: 3 },
});

/** How far apart lanes must be if the requirement does not say. A miniature kit has no room for the usual 8 m. */
export function usualLaneDistance([cellWidth]: Vec3): number {
  return Math.min(8, 2 * cellWidth);
}

const chokeLength = defineRequirement({
  type: "choke-length",
  summary: "The narrow stretch of each choke has a bounded length",
  parameters: {
    tag: tag("The tag of chokes"),
    min: length("The shortest allowed"),
    max: length("The longest allowed"),
  },
  defaults: { tag: "choke", min: 0, max: 1000 },
});

const hidden = defineRequirement({
  type: "hidden",
  summary: "No spawn can be seen from another",
  parameters: { tag: tag("What must not see its like") },
  defaults: { tag: "spawn" },
});

const locks = defineRequirement({
  type: "locks",
  summary: "Every door can be opened with its key and guards something, and the exit can be reached",
  parameters: {
    from: tag("Where the player starts"),
    to: tag("What the player must reach"),
  },
  defaults: { from: "entrance", to: "exit" },
});

const approaches = defineRequirement({
  type: "approaches",
  summary: "Each objective has a bounded number of separate ways in",
  parameters: {
    from: tag("Where walkers start"),
    to: tag("What the ways lead to"),
    min: count("The fewest ways, counted 8 to 20 m from each goal"),
    max: count("The most"),
  },
  defaults: { from: "spawn", to: "objective", min: 2, max: MAX_COUNT },
});

const relief = defineRequirement({
  type: "relief",
  summary: "The floor that can be reached has a bounded range of heights",
  parameters: {
    from: tag("Where walkers start"),
    min: length("The least range, without the lowest and the highest 5% of the floor"),
    max: length("The greatest"),
  },
  defaults: { from: "spawn", min: 2, max: 1000 },
});

const KINDS = [
  spawns,
  objectives,
  routes,
  chokes,
  sites,
  timing,
  sight,
  reachable,
  width,
  order,
  storeys,
  enclosed,
  walk,
  equalWalks,
  noDeadEnds,
  lanes,
  chokeLength,
  hidden,
  locks,
  approaches,
  relief,
];

/** Every type of requirement, with its parameters and their defaults. */
export const REQUIREMENT_KINDS: readonly RequirementKind[] = KINDS;

export type RequirementType = (typeof KINDS)[number]["type"];

/** The parameters of one type of requirement, all filled in. */
export type RequirementSettings<Type extends RequirementType> = Extract<
  (typeof KINDS)[number],
  { type: Type }
>["defaults"];

type SpecsByType = {
  [Type in RequirementType]: SpecOfType<Type, RequirementSettings<Type>>;
};

/** How a scene states something of a type: any of its settings may be left out. */
export type SpecOfType<Type extends string, Settings> = {
  readonly type: Type;
  readonly name?: string;
  readonly enabled?: boolean;
} & Partial<Readonly<Settings>>;

/** One requirement as a scene states it. */
export type SingleRequirementSpec = SpecsByType[RequirementType];
