import { centreOfCell, type Level, type Navmesh, type Vec3 } from "../../index.ts";
import { cellsOfPlacement } from "./edits.ts";

/** A cell that can be walked in. */
interface WalkableCell {
  readonly cell: Vec3;
  /** The lowest point of its floor, in metres. */
  readonly height: number;
}

/** The cells that a navmesh has floor in. Roofs and the tops of walls are not among them. */
export class WalkableCells {
  readonly all: readonly WalkableCell[];
  readonly #level: Level;
  /** The highest first. */
  readonly #byColumn = new Map<string, WalkableCell[]>();

  constructor(level: Level, navmesh: Pick<Navmesh, "polygons"> | undefined) {
    const built = builtCells(level);
    const byCell = new Map<string, WalkableCell>();
    for (const { cell: own, vertices } of navmesh?.polygons ?? []) {
      // The top of a block lies in the empty cell above it, but it is the block that one points at.
      const below: Vec3 = [own[0], own[1] - 1, own[2]];
      const cell = !built.has(`${own}`) && built.has(`${below}`) ? below : own;
      const height = Math.min(byCell.get(`${cell}`)?.height ?? Infinity, ...vertices.map(([, y]) => y));
      byCell.set(`${cell}`, { cell, height });
    }
    this.#level = level;
    this.all = [...byCell.values()].sort((a, b) => b.height - a.height);
    for (const floor of this.all)
      this.#byColumn.set(keyOf(floor.cell), [...this.inColumn(floor.cell), floor]);
  }

  /** The floors over and under a cell, the highest first. */
  inColumn(cell: Vec3): readonly WalkableCell[] {
    return this.#byColumn.get(keyOf(cell)) ?? [];
  }

  /** The floor under a point in the column of `cell`. A building has none, and gets the nearest that is not above it. */
  floorFor(point: Vec3, cell: Vec3): WalkableCell | undefined {
    const isBelow = ({ height }: WalkableCell): boolean => height <= point[1] + this.#level.kit.agent.climb;
    const under = this.inColumn(cell).find(isBelow);
    if (under) return under;
    const candidates = this.all.some(isBelow) ? this.all.filter(isBelow) : this.all;
    let nearest: { floor?: WalkableCell; distance: number } = { distance: Infinity };
    for (const floor of candidates) {
      const [x, , z] = centreOfCell(this.#level, floor.cell);
      const distance = Math.hypot(x - point[0], z - point[2]);
      if (distance < nearest.distance) nearest = { floor, distance };
    }
    return nearest.floor;
  }
}

function keyOf([x, , z]: Vec3): string {
  return `${x},${z}`;
}

/** The cells whose module is not air. */
function builtCells({ kit, placements }: Level): Set<string> {
  const visible = new Set(kit.modules.flatMap(({ name, mesh }) => (mesh.length > 0 ? name : [])));
  return new Set(
    placements.flatMap((placement) =>
      visible.has(placement.module) && !placement.pass ? cellsOfPlacement(kit, placement).map(String) : [],
    ),
  );
}
