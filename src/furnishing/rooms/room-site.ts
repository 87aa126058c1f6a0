import { boundsOf, EMPTY_BOUNDS } from "../../kit/geometry/bounds.ts";
import type { Module } from "../../kit/kit.ts";
import { RELIEF_SIZE } from "../../kit/parts/part-set.ts";
import { FURNISHING } from "../../kit/props/prop.ts";
import { turnsTowards } from "../../level/parts/structure.ts";
import type { Placement } from "../../level/placements.ts";
import { positionOf } from "../../level/poses.ts";
import { FACE_STEPS, type Vec3 } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { FurnishingJob } from "../job.ts";
import type { AreaCell, RoomWall } from "./area.ts";
import { FloorSpace, overlaps, type Rectangle, rectangleAround } from "./floor-space.ts";

/** Where a prop stands or hangs, in the level's metres. */
export interface PropSpot {
  readonly x: number;
  readonly z: number;
  /** Above the floor. @default 0 */
  readonly height?: number;
  readonly turns: number;
  readonly angle?: number;
}

/** In cells: the width and the depth of the way to a door, and the side of the square round a marker. */
const KEEP_CLEAR = { width: 0.55, depth: 0.6, marker: 0.5 };
/** In storeys: the tallest prop under another floor. */
const HEADROOM = 0.85;
/** A prop that is turned by up to this many degrees needs that many times its width. */
export const SKEW = { angle: 14, width: 1.22 };

/** A room, or a stretch of corridor, while it is furnished. */
export class RoomSite {
  readonly cells: readonly AreaCell[];
  readonly walls: readonly RoomWall[];
  readonly placed: Placement[] = [];
  readonly job: FurnishingJob;
  /** The side of a cell, and its height. */
  readonly side: number;
  readonly storey: number;
  readonly #floorHeight: number;
  /** Whether another floor lies over any of it. */
  readonly #isCovered: boolean;
  readonly #space: FloorSpace;
  readonly #byColumn: ReadonlyMap<string, AreaCell>;
  /** Everything that stands or hangs in it, with the heights that it spans. */
  readonly #volumes: { rectangle: Rectangle; bottom: number; top: number }[] = [];

  constructor(cells: readonly AreaCell[], job: FurnishingJob) {
    const { kit } = job.level;
    this.cells = cells;
    this.walls = cells.flatMap(({ walls }) => walls);
    this.job = job;
    [this.side, this.storey] = kit.cellSize;
    this.#floorHeight = cells[0].floorHeight;
    this.#isCovered = cells.some(({ isCovered }) => isCovered);
    this.#byColumn = new Map(cells.map((own) => [`${own.cell[0]} ${own.cell[2]}`, own]));
    this.#space = new FloorSpace(
      cells.map(({ cell }) => rectangleAround(this.centreOf(cell), this.side)),
      kit.agent.radius,
    );
    for (const own of cells) this.#addCell(own);
  }

  centreOf([x, , z]: Vec3): [number, number] {
    return [(x + 0.5) * this.side, (z + 0.5) * this.side];
  }

  cellAt(x: number, z: number): AreaCell | undefined {
    return this.#byColumn.get(`${Math.floor(x / this.side)} ${Math.floor(z / this.side)}`);
  }

  /** Makes room for something that is there already: a post, or a prop that was kept. */
  addFixed(module: Module, placement: Placement): void {
    const { min, max } = boundsOf(module.mesh) ?? EMPTY_BOUNDS;
    const [x, , z] = positionOf(this.job.level, placement);
    const rectangle = rectangleAround([x, z], Math.max(max[0] - min[0], max[2] - min[2]));
    this.#space.block(rectangle);
    this.#volumes.push({ rectangle, bottom: 0, top: this.storey });
  }

  /** Where a prop is with its back to a wall, `along` metres to the right of the wall's middle as seen from the room. */
  spotAgainst(wall: RoomWall, { prop }: Module, along: number, height = 0, gap = 0): PropSpot {
    const [width = 0, tall = 0, depth = 0] = prop?.size ?? [];
    const out =
      this.side / 2 - Math.max(...this.reliefBehind(wall, along, width, height, tall)) - depth / 2 - gap;
    const [stepX, , stepZ] = FACE_STEPS[wall.face];
    const [x, z] = this.centreOf(wall.cell);
    return {
      x: x + stepX * out - stepZ * along,
      z: z + stepZ * out + stepX * along,
      height,
      turns: turnsTowards(reverse(wall.face)),
    };
  }

  /** How far a wall stands out at the places behind a prop. */
  reliefBehind({ relief }: RoomWall, along: number, width: number, bottom: number, height: number): number[] {
    const range = (from: number, to: number): number[] => {
      const [first, last] = [from, to].map((share) =>
        Math.max(0, Math.min(RELIEF_SIZE - 1, Math.floor(share * RELIEF_SIZE))),
      );
      return Array.from({ length: last - first + 1 }, (_, at) => first + at);
    };
    const columns = range(0.5 + (along - width / 2) / this.side, 0.5 + (along + width / 2) / this.side);
    const rows = range(
      (this.#floorHeight + bottom) / this.storey,
      (this.#floorHeight + bottom + height) / this.storey,
    );
    return rows.flatMap((row) => columns.map((column) => relief[column + row * RELIEF_SIZE]));
  }

  /** Stands a prop on the floor, if it fits there and leaves every way open. */
  tryStand(module: Module, spot: PropSpot): boolean {
    const rectangle = this.#footprint(module, spot);
    const hasHeadroom = !this.#isCovered || (module.prop?.size[1] ?? 0) <= HEADROOM * this.storey;
    return (
      hasHeadroom &&
      this.#isInside(rectangle) &&
      this.#space.tryBlock(rectangle) &&
      this.#add(module, spot, rectangle)
    );
  }

  /** Hangs a prop, or sets it on another, if nothing else is there. One that a walker would run into needs the floor too. */
  tryLift(module: Module, spot: PropSpot, needsFloor: boolean): boolean {
    const rectangle = this.#footprint(module, spot);
    const [bottom, top] = [spot.height ?? 0, (spot.height ?? 0) + (module.prop?.size[1] ?? 0)];
    const isFree = this.#volumes.every(
      (other) => other.top <= bottom || other.bottom >= top || !overlaps(other.rectangle, rectangle),
    );
    return (
      isFree &&
      this.#isInside(rectangle) &&
      (!needsFloor || this.#space.tryBlock(rectangle)) &&
      this.#add(module, spot, rectangle)
    );
  }

  #footprint({ prop }: Module, { x, z, turns, angle }: PropSpot): Rectangle {
    const [width = 0, , depth = 0] = prop?.size ?? [];
    if (angle) return rectangleAround([x, z], SKEW.width * Math.max(width, depth));
    return turns % 2 === 0 ? rectangleAround([x, z], width, depth) : rectangleAround([x, z], depth, width);
  }

  #isInside({ min, max }: Rectangle): boolean {
    return [min[0], max[0]].every((x) =>
      [min[1], max[1]].every((z) => {
        const own = this.cellAt(x, z);
        return own !== undefined && this.job.mayChange(own.cell);
      }),
    );
  }

  #add({ name, prop }: Module, { x, z, height = 0, turns, angle }: PropSpot, rectangle: Rectangle): boolean {
    const cell = this.cellAt(x, z)?.cell;
    if (!cell) return false;
    const [centreX, centreZ] = this.centreOf(cell);
    const tidy = (length: number): number => Math.round(length * 1000) / 1000 + 0;
    const offset: Vec3 = [tidy(x - centreX), tidy(this.#floorHeight + height), tidy(z - centreZ)];
    this.placed.push({
      cell,
      module: name,
      turns,
      mirrored: false,
      pass: FURNISHING,
      offset,
      ...(angle && { angle }),
    });
    this.#volumes.push({ rectangle, bottom: height, top: height + (prop?.size[1] ?? 0) });
    return true;
  }

  #addCell({ cell, tags, walls, exits }: AreaCell): void {
    const { side } = this;
    const centre = this.centreOf(cell);
    const strip = (face: number, width: number, depth: number): Rectangle => {
      const middle = [0, 1].map((axis) => centre[axis] + (FACE_STEPS[face][2 * axis] * (side - depth)) / 2);
      return face < 2 ? rectangleAround(middle, depth, width) : rectangleAround(middle, width, depth);
    };
    if (tags.length > 0) this.#space.reserve(rectangleAround(centre, KEEP_CLEAR.marker * side));
    for (const face of exits) this.#space.reserve(strip(face, side, KEEP_CLEAR.depth * side));
    for (const { face, kind, relief } of walls) {
      if (kind === "doorway")
        this.#space.reserve(strip(face, KEEP_CLEAR.width * side, KEEP_CLEAR.depth * side));
      // Props keep their own distance from the wall's relief, so only its plain face is in their way.
      const plain = Math.min(
        ...relief.filter((depth) => depth > 0),
        kind === "wall" ? Math.max(...relief) : side / 4,
      );
      this.#space.block(strip(face, side, 0.9 * plain));
    }
  }
}
