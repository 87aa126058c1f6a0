import { type Kit, naturalScene, type RequirementSpec, type Scene, type SceneSettings } from "../../index.ts";
import {
  authoredGraph,
  canPickSize,
  type GameMode,
  isSizePicked,
  PRESET_NAMES,
  resolveGameMode,
  resolveRequirements,
  withSize,
  withSizeLeftOpen,
} from "../../tools/index.ts";
import { pinsOf } from "./edits.ts";

/** "natural" is what the kit builds by itself, and "drawn" an empty level for the designer to draw in. */
export type ModeId = GameMode["type"] | "competitive" | "natural" | "drawn";

/** A kind of level that a designer can ask for. */
export interface LevelMode {
  readonly id: ModeId;
  readonly name: string;
  readonly summary: string;
  /** The tags of the markers that its levels have. */
  readonly markers: readonly string[];
}

const TEAM_MARKERS = ["spawn", "objective", "choke"];

const PRESET_MODES: readonly LevelMode[] = [
  {
    id: "dungeon",
    name: "Dungeon",
    summary: "From an entrance to an exit, past a locked door",
    markers: ["entrance", "exit", "key", "door", "boss", "loot"],
  },
  { id: "bomb", name: "Bomb", summary: "Attackers, defenders and two sites", markers: TEAM_MARKERS },
  {
    id: "capture-the-flag",
    name: "Capture the flag",
    summary: "Two like bases, and three lanes between them",
    markers: TEAM_MARKERS,
  },
  {
    id: "king-of-the-hill",
    name: "King of the hill",
    summary: "Four teams, and one hill in the middle",
    markers: TEAM_MARKERS,
  },
  {
    id: "deathmatch",
    name: "Deathmatch",
    summary: "Eight hidden spawns, and no dead ends",
    markers: ["spawn"],
  },
  {
    id: "competitive",
    name: "Small arena",
    summary: "Two spawns, with chokes before each objective",
    markers: TEAM_MARKERS,
  },
];

const DRAWN: LevelMode = {
  id: "drawn",
  name: "Draw it yourself",
  summary: "An empty level for your own rooms",
  markers: [],
};

/** The name and the summary of what each style of kit builds by itself. */
const NATURAL_WORDS: Readonly<Record<string, readonly [string, string]>> = {
  town: ["Town", "Streets between houses"],
  castle: ["Castle", "Walls with towers and a gate"],
  country: ["Landscape", "Open land, with the kit's roads and rivers"],
  circuit: ["Circuit", "One closed track"],
  trail: ["Trail", "A path from a start to a goal"],
};

/** In cells. The preset "competitive" picks no size by itself. */
const ARENA_SIDE = 14;

/** Every mode, whether or not this kit can build it. */
export function listModes(kit: Kit): LevelMode[] {
  if (naturalMode(kit) !== "natural") return [...PRESET_MODES, DRAWN];
  const style = kit.parts?.style ?? kit.analysis?.terrain?.style ?? "";
  const [name, summary] = NATURAL_WORDS[style] ?? ["Free form", "The kit's pieces, in any way that they fit"];
  return [{ id: "natural", name, summary, markers: kit.parts ? ["entrance"] : [] }, ...PRESET_MODES, DRAWN];
}

/** The mode that a kit was made for. */
export function naturalMode(kit: Kit): ModeId {
  return gameModeOf(naturalScene(kit)) ?? "natural";
}

export function settingsOfMode(kit: Kit, mode: Exclude<ModeId, "drawn">): SceneSettings {
  if (mode === "natural") return naturalScene(kit);
  const settings: SceneSettings = { size: [ARENA_SIDE, 1, ARENA_SIDE], requirements: [mode] };
  return mode === "competitive" ? settings : withSizeLeftOpen(settings);
}

/** Undefined for a scene whose requirements are the designer's own choice. */
export function modeOfScene(kit: Kit, scene: Scene): ModeId | undefined {
  const { requirements = [], roomGraph, floorPlan } = scene;
  const gameMode = gameModeOf(scene);
  if (gameMode) return gameMode;
  if (requirements.includes("competitive") || requirements.includes("tournament")) return "competitive";
  const natural = naturalScene(kit);
  if (natural.roomGraph && isSame(roomGraph, natural.roomGraph)) return "natural";
  if (authoredGraph(roomGraph) || floorPlan) return "drawn";
  return requirements.length === 0 && !natural.requirements ? "natural" : undefined;
}

/** Whether the scene is waiting to be drawn in, which an empty `floorPlan` says. It is not generated when it opens. */
export function isBlank({ floorPlan, roomGraph, requirements, placements }: Scene): boolean {
  return floorPlan?.length === 0 && !roomGraph && !requirements?.length && placements.length === 0;
}

/** Whether the designer has drawn, pinned or locked anything. */
export function hasOwnLayout(scene: Scene): boolean {
  return Boolean(
    authoredGraph(scene.roomGraph) ||
      scene.floorPlan?.length ||
      pinsOf(scene).length ||
      scene.placements.some(({ locked, painted }) => locked || painted),
  );
}

/** The scene without what its mode brought: the preset, the requirements that tune it, and its graph. */
export function withoutMode<Edited extends Scene>(kit: Kit, scene: Edited): Edited {
  const natural: Partial<SceneSettings> = modeOfScene(kit, scene) === "natural" ? naturalScene(kit) : {};
  const { requirements = [], constraints = [], roomGraph } = scene;
  const presets = requirements.filter(isPreset);
  const tuned = new Set(resolveRequirements(presets).map(({ name }) => name));
  const isTuning = (spec: RequirementSpec): boolean =>
    typeof spec === "object" && tuned.has(spec.name ?? spec.type);
  return {
    ...scene,
    requirements: unlessEmpty(
      except(requirements, [...presets, ...(natural.requirements ?? [])]).filter((spec) => !isTuning(spec)),
    ),
    constraints: unlessEmpty(except(constraints, natural.constraints)),
    roomGraph: natural.roomGraph ? undefined : authoredGraph(roomGraph),
  };
}

/**
 * The scene with another mode. The designer's own layout stays, and with it the size. So do their other requirements,
 * unless they are about markers that the level will not have.
 */
export function withMode<Edited extends Scene>(kit: Kit, scene: Edited, mode: LevelMode): Edited {
  const bare = withoutMode(kit, scene);
  if (mode.id === "drawn") return withSize(bare, scene.size);
  const settings = settingsOfMode(kit, mode.id);
  const keepsLayout = hasOwnLayout(bare);
  const hasMarkers = (spec: RequirementSpec): boolean =>
    resolveRequirements([spec])
      .flatMap(({ settings: { from, to } }) => [from, to])
      .every((tag) => typeof tag !== "string" || mode.markers.includes(tag));
  const others = (bare.requirements ?? []).filter((spec) => keepsLayout || hasMarkers(spec));
  const changed = {
    ...withSize(bare, scene.size),
    ...settings,
    requirements: unlessEmpty([...(settings.requirements ?? []), ...others]),
    constraints: unlessEmpty([...(settings.constraints ?? []), ...(bare.constraints ?? [])]),
    roomGraph: bare.roomGraph ?? settings.roomGraph,
    floorPlan: unlessEmpty(bare.floorPlan ?? []),
  };
  return keepsLayout ? withSize(changed, scene.size) : changed;
}

/** What of a scene means the same with another kit: its mode, its seed, and the designer's rooms and floor plan. */
export function withOtherKit(kit: Kit, scene: Scene, other: Kit): Scene {
  const { size, seed, requirements, floorPlan, furnishing } = scene;
  const mode = modeOfScene(kit, scene);
  const shared = { seed, furnishing, placements: [] };
  if (mode === "natural") return { ...naturalScene(other), ...shared };
  const graph = authoredGraph(scene.roomGraph);
  const roomGraph = graph && {
    ...graph,
    rooms: graph.rooms.map(({ theme: _theme, module: _module, ...room }) => room),
    links: graph.links.map(({ theme: _theme, ...link }) => link),
  };
  const moved = { ...shared, size, requirements, roomGraph, floorPlan };
  const isFixed = (roomGraph && !isSizePicked(scene)) || floorPlan?.length || !canPickSize(moved);
  return isFixed ? moved : withSizeLeftOpen(moved);
}

function gameModeOf({ requirements }: SceneSettings): ModeId | undefined {
  const name = resolveGameMode(requirements)?.name;
  return PRESET_MODES.find(({ id }) => id === name)?.id;
}

function isPreset(spec: RequirementSpec): boolean {
  return PRESET_NAMES.some((name) => name === (typeof spec === "string" ? spec : spec.type));
}

function except<Item>(items: readonly Item[], unwanted: readonly Item[] = []): Item[] {
  return items.filter((item) => !unwanted.some((other) => isSame(item, other)));
}

function unlessEmpty<Item>(items: readonly Item[]): readonly Item[] | undefined {
  return items.length > 0 ? items : undefined;
}

/** Saving a scene puts its keys in another order, so that order is ignored. */
function isSame(a: unknown, b: unknown): boolean {
  const sortKeys = (_key: string, value: unknown): unknown =>
    value?.constructor === Object ? Object.entries(value).sort(([x], [y]) => x.localeCompare(y)) : value;
  return JSON.stringify(a, sortKeys) === JSON.stringify(b, sortKeys);
}
