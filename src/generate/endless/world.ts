import { InputError } from "../../errors/input-error.ts";
import { compileKit } from "../../kit/compile.ts";
import type { Kit } from "../../kit/kit.ts";
import { type Level, type Placement, toPlacements } from "../../level/placements.ts";
import { Grid } from "../../topology/grid.ts";
import type { Vec3 } from "../../topology/space.ts";
import { compileWorld, type WorldSettings } from "./compile-world.ts";
import { EndlessSolver } from "./endless-solver.ts";

/** A part of a world as a level of its own, with cells that count from its corner. */
export interface WorldSection {
  readonly level: Level;
  /** Where that corner lies in the world, in metres. */
  readonly origin: Vec3;
}

export interface Chunk extends WorldSection {
  /** In chunks. */
  readonly x: number;
  readonly z: number;
}

export interface FollowOptions {
  /** Chunks that come this near are made, in metres. @default the width of two chunks */
  readonly radius?: number;
  /** The most chunks to make in one call, the nearest first. @default Infinity */
  readonly limit?: number;
}

export interface ChunkChanges {
  readonly added: readonly Chunk[];
  readonly dropped: readonly Chunk[];
}

/** How far beyond the radius a chunk is kept, in chunks, so that walking back and forth does not remake it. */
const KEEP_MARGIN = 0.5;
const MAX_CHUNKS_ACROSS = 256;

/**
 * A level without end along x and z. Every chunk obeys the kit's rules, across its sides too.
 *
 * @example
 * const world = new EndlessWorld(kit, { size: [8, 1, 8], seed: 7 });
 * const { level, origin } = world.chunk(-2, 5);
 */
export class EndlessWorld {
  readonly #kit: Kit;
  readonly #solver: EndlessSolver;
  readonly #grid: Grid;
  readonly #near = new Map<string, Chunk>();

  /** Throws an `InputError` if no level of the kit continues across its own sides. */
  constructor(kit: Kit, settings: WorldSettings) {
    this.#kit = kit;
    this.#solver = new EndlessSolver(compileWorld(kit, settings));
    this.#grid = new Grid(settings.size);
  }

  /** The chunk at a position, counted in chunks. It is always the same, whatever was asked for before. */
  chunk(x: number, z: number): Chunk {
    if (!Number.isSafeInteger(x) || !Number.isSafeInteger(z))
      throw new InputError(`There is no chunk at ${x}, ${z}: it takes two whole numbers.`);
    const { size } = this.#grid;
    const variants = this.#solver.read(this.#grid, x * size[0], z * size[2]);
    const placements = toPlacements(compileKit(this.#kit), this.#grid, variants);
    return { x, z, origin: this.#originOf(x, z), level: { kit: this.#kit, size, placements } };
  }

  /** Makes the chunks around a point, and drops those that it has left behind. Undefined if nothing changed. */
  follow(
    point: { readonly x: number; readonly z: number },
    options: FollowOptions = {},
  ): ChunkChanges | undefined {
    const [width, , depth] = this.#originOf(1, 1);
    const { radius = 2 * width, limit = Number.POSITIVE_INFINITY } = options;
    if (!Number.isFinite(point.x + point.z) || !(2 * radius <= MAX_CHUNKS_ACROSS * Math.min(width, depth)))
      throw new InputError(`Cannot make the chunks within ${radius} m of ${point.x}, ${point.z}.`);
    const gap = (at: number, start: number, length: number): number =>
      Math.max(0, start - at, at - start - length);
    const distanceTo = ({ x, z }: { x: number; z: number }): number =>
      Math.hypot(gap(point.x, x * width, width), gap(point.z, z * depth, depth));

    const dropped = this.chunks.filter((chunk) => distanceTo(chunk) > radius + KEEP_MARGIN * width);
    for (const { x, z } of dropped) this.#near.delete(`${x} ${z}`);
    const missing: { x: number; z: number }[] = [];
    for (let z = Math.floor((point.z - radius) / depth); z * depth <= point.z + radius; z++) {
      for (let x = Math.floor((point.x - radius) / width); x * width <= point.x + radius; x++)
        if (!this.#near.has(`${x} ${z}`) && distanceTo({ x, z }) <= radius) missing.push({ x, z });
    }
    missing.sort((a, b) => distanceTo(a) - distanceTo(b));
    const added = missing.slice(0, limit).map(({ x, z }) => this.chunk(x, z));
    for (const chunk of added) this.#near.set(`${chunk.x} ${chunk.z}`, chunk);
    return added.length + dropped.length > 0 ? { added, dropped } : undefined;
  }

  /** The chunks that `follow` has made and not dropped. */
  get chunks(): Chunk[] {
    return [...this.#near.values()];
  }

  /** Joins chunks into one level, to draw it with few calls or to build one collider or navmesh for it. */
  join(chunks: readonly Chunk[] = this.chunks): WorldSection {
    const [width, height, depth] = this.#grid.size;
    const [[firstX, columns], [firstZ, rows]] = (["x", "z"] as const).map((axis) => {
      const sorted = chunks.map((chunk) => chunk[axis]).sort((a, b) => a - b);
      return sorted.length > 0 ? [sorted[0], sorted[sorted.length - 1] - sorted[0] + 1] : [0, 1];
    });
    const placements = chunks.flatMap(({ x, z, level }) =>
      level.placements.map(
        ({ cell, ...rest }): Placement => ({
          cell: [cell[0] + (x - firstX) * width, cell[1], cell[2] + (z - firstZ) * depth],
          ...rest,
        }),
      ),
    );
    const size: Vec3 = [columns * width, height, rows * depth];
    return { origin: this.#originOf(firstX, firstZ), level: { kit: this.#kit, size, placements } };
  }

  #originOf(x: number, z: number): Vec3 {
    const [{ size }, { cellSize }] = [this.#grid, this.#kit];
    return [x * size[0] * cellSize[0], 0, z * size[2] * cellSize[2]];
  }
}
