import type { Analysis } from "../../kit/analysis.ts";
import type { Kit } from "../../kit/kit.ts";
import { isNamedActor } from "../../kit/tiles/tile-names.ts";
import { type Level, toVariants } from "../../level/placements.ts";
import type { CompiledScene } from "../../scene/compile-scene.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { percent } from "../../util/wording.ts";
import type { DebrisKind, Report } from "../report.ts";
import { measureSupport } from "./support.ts";

/** A level has no floor if less than this share of its area has one. */
const MIN_FLOOR_SHARE = 0.25;
/** A level should use at least this share of the kit's models. */
const MIN_USED_SHARE = 0.5;
/** A small level has no room for every model: one is expected for every so many of its pieces. */
const PIECES_PER_MODEL = 6;
const MAX_MARKED_CELLS = 100;

const SEE_KIT = "Run `levelwave kit` on it to see what was guessed";

interface DebrisFinding {
  readonly kind: DebrisKind;
  /** What is wrong, as a sentence without its full stop. */
  readonly problem: string;
  readonly cells: readonly Vec3[];
}

/**
 * What shows that a kit was guessed wrongly: a level with no floor, with pieces that float, or with few of the kit's
 * models. The first two are faults, except in a level that version 1 saved. A kit that was set up by hand is not judged.
 */
export function findDebris(scene: CompiledScene, level: Level): Pick<Report, "faults" | "warnings"> {
  const { analysis } = level.kit;
  if (!analysis?.setUp || level.topology) return { faults: [], warnings: [] };
  const finding = findUnsupported(scene, level, analysis) ?? findUnused(scene, level, analysis);
  if (!finding) return { faults: [], warnings: [] };
  const { kind: debris, problem, cells } = finding;
  const fails = debris !== "unused" && analysis.setUp === "guessed";
  return {
    faults: fails ? [{ message: `${problem}.`, cells, debris }] : [],
    warnings: [{ message: `${problem}. ${explain(debris, analysis)}`, cells: [], debris }],
  };
}

function findUnsupported(
  scene: CompiledScene,
  level: Level,
  { inventory }: Analysis,
): DebrisFinding | undefined {
  const { compiled, grid, topology, settings } = scene;
  // A kit of parts composes each module with its floor. A scene with its own borders has said what holds it up.
  if (inventory?.kind === "parts" || topology.kind !== "box" || settings.borders) return undefined;
  const { variants } = toVariants(compiled, grid, level.placements);
  const { floorShare, solidCount, floating } = measureSupport(compiled, grid, variants);
  if (floorShare < MIN_FLOOR_SHARE) {
    const rest =
      floorShare > 0 ? ` under ${percent(Math.floor(100 * (1 - floorShare)) / 100)} of its area` : "";
    return { kind: "no-floor", problem: `The level has no floor${rest}`, cells: [] };
  }
  if (floating.length === 0) return undefined;
  const cells = floating.slice(0, MAX_MARKED_CELLS).map((cell) => grid.cellAt(cell));
  const name = JSON.stringify(compiled.variants[variants[floating[0]]].module.name);
  const verb = floating.length === 1 ? "floats" : "float";
  const problem = `${floating.length} of the level's ${solidCount} pieces ${verb}, such as ${name} at ${formatCell(cells[0])}`;
  return { kind: "floating", problem, cells };
}

function findUnused(
  { kept, stated, requirements }: CompiledScene,
  level: Level,
  { inventory }: Analysis,
): DebrisFinding | undefined {
  // Vehicles, characters and collision meshes are left out on purpose.
  const roles = Object.entries(inventory?.roles ?? {}).flatMap(([name, role]) =>
    role === "none" && isNamedActor(name) ? [] : role,
  );
  const withRole = roles.filter((role) => role !== "none").length;
  if (withRole < MIN_USED_SHARE * roles.length) {
    const problem = `${roles.length - withRole} of the kit's ${Object.keys(inventory?.roles ?? {}).length} models have no role, and went unused`;
    return { kind: "unused", problem, cells: [] };
  }
  // These kinds choose few of their modules on purpose. So does a floor plan, and a designer who places them.
  const isDirected = kept.cells.size + stated.size + requirements.length > 0 || level.roomGraph !== undefined;
  if (inventory?.kind === "parts" || inventory?.kind === "tiles" || isDirected) return undefined;
  const models = listModels(level.kit);
  const used = new Set<string>();
  let pieces = 0;
  for (const { module } of level.placements) {
    if (!models.has(module)) continue;
    used.add(module);
    pieces++;
  }
  if (used.size >= MIN_USED_SHARE * Math.min(models.size, pieces / PIECES_PER_MODEL)) return undefined;
  return {
    kind: "unused",
    problem: `The level uses only ${used.size} of the kit's ${models.size} modules`,
    cells: [],
  };
}

function listModels({ modules }: Kit): Set<string> {
  return new Set(
    modules.flatMap(({ name, mesh, pass, raisedFrom }) =>
      mesh.length > 0 && !pass && !raisedFrom ? name : [],
    ),
  );
}

/** The likely cause, and what to try. */
function explain(debris: DebrisKind, { inventory }: Analysis): string {
  const tryThis = `${SEE_KIT}, and correct that with --kind, or with "roles" in a kit file.`;
  if (inventory?.kind === "parts")
    return `A kit of parts is built from whole, straight walls, so corners, halves and other shapes have no place. ${SEE_KIT}.`;
  if (inventory) {
    const cause =
      debris === "unused"
        ? `The kit was taken for ${inventory.kind}, which may be wrong, or those models have shapes that fit no other.`
        : `The kit was taken for ${inventory.kind}, and probably a model has the wrong role or stands off the grid.`;
    return `${cause} ${tryThis}`;
  }
  const causes: Record<DebrisKind, string> = {
    "no-floor": "but few of them are floors: they are probably props, or parts to be put together",
    floating: "but nothing holds some of them up: they are probably props, parts, or blocks without ground",
    unused: "but few of them fit each other: they are probably props or parts, or the cell's size is wrong",
  };
  return `Each model was taken for a whole cell, ${causes[debris]}. ${tryThis}`;
}
