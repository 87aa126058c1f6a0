import { cellShapeOf } from "../kit/cell-shape.ts";
import type { CompiledKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import type { Orientation } from "../kit/orientation.ts";
import type { Grid } from "../topology/grid.ts";
import { formatCell, type Vec3 } from "../topology/space.ts";
import type { TopologySpec } from "../topology/spec.ts";
import type { RoomGraph, SavedMarker } from "./room-graph.ts";

/** A module in a cell. */
export interface Placement extends Orientation {
  readonly cell: Vec3;
  readonly module: string;
  /** Nothing fitted here, so the scene's fallback module stands in, exempt from the rules. */
  readonly fallback?: boolean;
  /** The pass that added it. It shares its cell with what was there before. */
  readonly pass?: string;
  /** For a prop: from the centre of its cell's floor, in metres along the level's axes. */
  readonly offset?: Vec3;
  /** For a prop: degrees about +Y, on top of its `turns`. */
  readonly angle?: number;
  /** For a composed module: which of the kit's parts it is built from. */
  readonly look?: Look;
  /** The id of the room that its floor belongs to. */
  readonly room?: string;
  /** The markers that stand on it. One without a `cell` stands in the placement's. */
  readonly markers?: readonly SavedMarker[];
}

/** Families of parts, each by the name of its plainest model. One that is left out or unknown means the kit's main one. */
export interface Look {
  readonly walls?: string;
  readonly floor?: string;
  readonly ceiling?: string;
}

/** What was placed. */
export interface Level {
  readonly kit: Kit;
  readonly size: Vec3;
  readonly topology?: TopologySpec;
  readonly placements: readonly Placement[];
  /** The graph that it was laid out from. */
  readonly roomGraph?: RoomGraph;
}

/**
 * The level that a scene holds.
 *
 * @example
 * const object = new LevelObject(levelOf(kit, scene));
 */
export function levelOf(kit: Kit, { size, topology, placements, roomGraph }: Omit<Level, "kit">): Level {
  return { kit, size, ...(topology && { topology }), placements, ...(roomGraph && { roomGraph }) };
}

/** Something wrong with a level, and where. */
export interface Fault {
  readonly message: string;
  readonly cells: readonly Vec3[];
}

/** Where a placement in a plain grid puts its module's origin, in metres. */
export function originOf(cell: Vec3, cellSize: Vec3): Vec3 {
  return [(cell[0] + 0.5) * cellSize[0], cell[1] * cellSize[1], (cell[2] + 0.5) * cellSize[2]];
}

/** The placements that the solver's variants stand for: one for each module, at its anchor. */
export function toPlacements({ variants }: CompiledKit, grid: Grid, chosen: Int32Array): Placement[] {
  const placements: Placement[] = [];
  chosen.forEach((variant, index) => {
    if (variant < 0 || variants[variant].part > 0) return;
    const { module, turns, mirrored } = variants[variant];
    placements.push({ cell: grid.cellAt(index), module: module.name, turns, mirrored });
  });
  return placements;
}

/** Each cell's variant (-1 for none), and the placements that cannot be read as one. Those of passes are left out. */
export function toVariants(
  compiled: CompiledKit,
  grid: Grid,
  placements: readonly Placement[],
): { variants: Int32Array; faults: Fault[] } {
  const variants = new Int32Array(grid.cellCount).fill(-1);
  const faults: Fault[] = [];
  const turnCount = cellShapeOf(compiled.kit).sides.length;
  for (const placement of placements) {
    const { cell, module, turns, pass } = placement;
    if (pass !== undefined) continue;
    const variant = turns < turnCount ? compiled.variantOf(module, placement) : -1;
    const index = grid.contains(cell) ? grid.indexOf(cell) : -1;
    const isOneCell = variant >= 0 && !compiled.variants[variant + 1]?.part;
    // A fast path: nearly every placement is one valid cell, and a level may have a million.
    if (isOneCell && index >= 0 && variants[index] < 0 && !grid.masked?.[index]) {
      variants[index] = variant;
      continue;
    }
    const problem = fillCells(compiled, grid, placement, variant, variants);
    if (problem) faults.push({ message: `"${module}" at ${formatCell(cell)} ${problem}.`, cells: [cell] });
  }
  return { variants, faults };
}

/** Writes a placement's variant into each cell that it covers, or else returns what keeps it from them. */
function fillCells(
  compiled: CompiledKit,
  grid: Grid,
  placement: Placement,
  variant: number,
  variants: Int32Array,
): string | undefined {
  const covered = coveredCells(compiled, placement).map((at) => wrapAround(grid, placement.cell, at));
  if (covered.some((at) => !grid.contains(at) || grid.masked?.[grid.indexOf(at)]))
    return covered.length > 1 ? "does not lie wholly inside the level" : "lies outside the level";
  if (covered.some((at) => variants[grid.indexOf(at)] >= 0)) return "shares its cell with another placement";
  if (variant < 0) return whyNoVariant(compiled.kit, placement.module);
  for (const [part, at] of covered.entries()) variants[grid.indexOf(at)] = variant + part;
  return undefined;
}

/** The cells whose variant passes a test. Each variant that occurs is tested once. */
export function cellsWithVariant(variants: Int32Array, test: (variant: number) => boolean): number[] {
  const passes: (boolean | undefined)[] = [];
  const cells: number[] = [];
  for (let cell = 0; cell < variants.length; cell++) {
    const variant = variants[cell];
    if (variant < 0) continue;
    passes[variant] ??= test(variant);
    if (passes[variant]) cells.push(cell);
  }
  return cells;
}

function whyNoVariant({ modules }: Kit, name: string): string {
  const module = modules.find((each) => each.name === name);
  if (!module) return "is not in the kit";
  return module.pass ? "belongs to another pass" : "may not be turned or mirrored so";
}

/** The cells that a placement covers, its anchor first. */
export function coveredCells(compiled: CompiledKit, placement: Placement): Vec3[] {
  const { cell } = placement;
  const anchor = compiled.variantOf(placement.module, placement);
  const cells = [cell];
  for (let index = anchor + 1; anchor >= 0 && compiled.variants[index]?.part > 0; index++) {
    const [x, y, z] = compiled.variants[index].offset;
    cells.push([cell[0] + x, cell[1] + y, cell[2] + z]);
  }
  return cells;
}

/** A module anchored inside a level that wraps may reach across the seam. */
function wrapAround(grid: Grid, anchor: Vec3, cell: Vec3): Vec3 {
  if (cell === anchor || !grid.contains(anchor)) return cell;
  const along = (axis: number): number => {
    const length = grid.size[axis];
    return grid.wrap[axis] ? ((cell[axis] % length) + length) % length : cell[axis];
  };
  return [along(0), along(1), along(2)];
}
