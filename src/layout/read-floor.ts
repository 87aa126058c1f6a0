import { COMPOSED_TAGS } from "../kit/parts/part-set.ts";
import { coveredCells, type Placement } from "../level/placements.ts";
import { DOWN, FACE_STEPS, SIDES } from "../topology/space.ts";
import { reverse } from "../topology/topology.ts";
import type { LayoutSpace } from "./space.ts";

/**
 * What a cell is for. A "gate" holds a choke or a locked door. A "well" is kept for the headroom over stairs or for the
 * rest of a large module. One falls through a "shaft".
 */
export type CellUse = "floor" | "gate" | "stairs" | "well" | "shaft";

/** A cell whose floor was settled before the layout. */
export interface GivenCell {
  /** The given cells that it leads to. */
  readonly joined: number[];
  readonly room?: string;
  /** Set for stairs and shafts that are laid out as before, and for the headroom over stairs. */
  readonly use?: CellUse;
  /** The tags of the module that stood in it. */
  readonly tags?: readonly string[];
  /** A bit for each face that has a doorway. */
  readonly doorSides?: number;
}

/** The floors, stairs and shafts of a built level, and where each leads. `variants` has -1 for an empty cell. */
export function readFloor(
  space: LayoutSpace,
  variants: Int32Array,
  rooms: ReadonlyMap<number, string>,
): Map<number, GivenCell> {
  const { facts } = space;
  const cells = new Map<number, GivenCell>();
  variants.forEach((variant, cell) => {
    if (variant < 0 || !facts.hasOwnFloor(variant)) return;
    const { tags } = facts.compiled.variants[variant].module;
    const use = facts.isStairs(variant) ? "stairs" : undefined;
    cells.set(cell, { joined: [], room: rooms.get(cell), doorSides: facts.doorSides[variant], tags, use });
  });
  for (const cell of cells.keys()) {
    for (const { other, face, rise } of stepsUpFrom(cell, space))
      if (cells.has(other) && facts.passages("open", face, rise).holds(variants[cell], variants[other]))
        join(cells, cell, other);
  }
  addDrops(cells, variants, space);
  return cells;
}

/** The room of each cell that one of the placements gives a room. */
export function roomLabels(
  { facts: { compiled }, grid }: LayoutSpace,
  placements: readonly Placement[],
): Map<number, string> {
  return new Map(
    placements.flatMap((placement) => {
      const { room } = placement;
      if (room === undefined) return [];
      const cells = coveredCells(compiled, placement).filter((cell) => cell[1] === placement.cell[1]);
      return cells.flatMap((cell) => (grid.contains(cell) ? [[grid.indexOf(cell), room] as const] : []));
    }),
  );
}

/** The cells that a step could lead to, each edge from its lower end or, if it is level, from one end. */
export function stepsUpFrom(
  cell: number,
  space: LayoutSpace,
): { other: number; face: number; rise: number }[] {
  const rises = [...Array(1 + Math.max(1, space.facts.rise)).keys()];
  return SIDES.flatMap((face) =>
    rises.flatMap((rise) => {
      const other = space.offset(cell, [FACE_STEPS[face][0], rise, FACE_STEPS[face][2]]);
      return other > cell ? { other, face, rise } : [];
    }),
  );
}

export function join(cells: ReadonlyMap<number, GivenCell>, a: number, b: number): void {
  cells.get(a)?.joined.push(b);
  cells.get(b)?.joined.push(a);
}

/** Adds each shaft that has a floor under it, with one-way steps into it and down from it. */
function addDrops(cells: Map<number, GivenCell>, variants: Int32Array, space: LayoutSpace): void {
  const { facts } = space;
  const isShaft = facts.tagged(COMPOSED_TAGS.shaft);
  for (let shaft = 0; shaft < variants.length; shaft++) {
    const variant = variants[shaft];
    if (variant < 0 || !isShaft(variant) || facts.hasFloor(variant)) continue;
    let landing = space.beside(shaft, DOWN);
    while (landing >= 0 && !cells.has(landing)) landing = space.beside(landing, DOWN);
    if (landing < 0) continue;
    cells.set(shaft, { joined: [landing], use: "shaft" });
    for (const face of SIDES) {
      const ledge = space.beside(shaft, face);
      if (
        cells.has(ledge) &&
        facts.isLevel(variants[ledge]) &&
        facts.openSides[variants[ledge]] & (1 << reverse(face))
      )
        cells.get(ledge)?.joined.push(shaft);
    }
  }
}
