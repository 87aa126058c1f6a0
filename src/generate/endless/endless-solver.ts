import { InputError } from "../../errors/input-error.ts";
import type { Constraint } from "../../solver/constraint.ts";
import { fixVariants } from "../../solver/propagators/restrict.ts";
import { Random, scramble } from "../../solver/random.ts";
import type { Rules } from "../../solver/rules.ts";
import { type Problem, type SolveOptions, solve } from "../../solver/solver.ts";
import { Grid } from "../../topology/grid.ts";
import type { Vec3 } from "../../topology/space.ts";

/** The cells from one block's edge to the next block's. */
const BLOCK_STRIDE = 18;
/** Where each layer's blocks start, along both x and z. With these, some layer solves every cell. */
const LAYER_SHIFTS = [12, 6, 0];
/** The sizes to try for the repeating tile, in cells. Some kits can repeat only at certain lengths. */
const TILE_SIDES = [12, 10, 7, 4, 2, 1];
/** A block that needs more contradictions than this keeps the variants of the layer before. */
const BLOCK_BUDGET = 400;
const TILE_BUDGET = 4000;
const CACHED_BLOCKS = 192;

/** What an `EndlessSolver` solves. */
export interface EndlessProblem {
  readonly rules: Rules;
  readonly height: number;
  /** What each storey may hold. */
  readonly constraintsOn: (grid: Grid) => Constraint[];
  /** The options for a grid whose first cell lies at `x` and `z`. `preference` is dropped if it cannot be met. */
  readonly optionsAt: (
    grid: Grid,
    x: number,
    z: number,
  ) => SolveOptions & { readonly preference?: Constraint };
  readonly seed: number;
}

/**
 * Gives a variant for every cell of an endless plane. The plane starts as one repeating tile that obeys the rules.
 * Three layers of blocks then solve it again, each block keeping its edge cells from the layer before. So the rules
 * hold after every layer, and a block depends only on its position, never on which blocks were asked for earlier.
 */
export class EndlessSolver {
  readonly #problem: EndlessProblem;
  readonly #block: Grid;
  readonly #constraints: readonly Constraint[];
  readonly #tile: RepeatingTile;
  /** The solved blocks. The least recently used comes first. */
  readonly #cache = new Map<string, Int32Array>();

  constructor(problem: EndlessProblem) {
    this.#problem = problem;
    this.#block = new Grid([BLOCK_STRIDE + 1, problem.height, BLOCK_STRIDE + 1]);
    this.#constraints = problem.constraintsOn(this.#block);
    this.#tile = solveTile(problem);
  }

  /** The variants of a grid whose first cell lies at `x` and `z`, as they are after `layers` layers. */
  read(grid: Grid, x: number, z: number, layers = LAYER_SHIFTS.length): Int32Array {
    const variants = new Int32Array(grid.cellCount);
    const source = layers > 0 ? this.#block : this.#tile.grid;
    const [stride, shift] = layers > 0 ? [BLOCK_STRIDE, LAYER_SHIFTS[layers - 1]] : [source.size[0], 0];
    const firstStart = (at: number): number => Math.floor((at - shift) / stride) * stride + shift;
    for (let startZ = firstStart(z); startZ < z + grid.size[2]; startZ += stride) {
      for (let startX = firstStart(x); startX < x + grid.size[0]; startX += stride) {
        const from = layers > 0 ? this.#blockAt(layers, startX, startZ) : this.#tile.variants;
        copyOverlap(source, from, [startX - x, 0, startZ - z], grid, variants);
      }
    }
    return variants;
  }

  #blockAt(layer: number, x: number, z: number): Int32Array {
    const key = `${layer} ${x} ${z}`;
    const variants = this.#cache.get(key) ?? this.#solveBlock(layer, x, z);
    this.#cache.delete(key);
    this.#cache.set(key, variants);
    if (this.#cache.size > CACHED_BLOCKS) {
      const [oldest] = this.#cache.keys();
      this.#cache.delete(oldest);
    }
    return variants;
  }

  #solveBlock(layer: number, x: number, z: number): Int32Array {
    const { rules, optionsAt, seed } = this.#problem;
    const topology = this.#block;
    const before = this.read(topology, x, z, layer - 1);
    const problem = { topology, rules, constraints: [keepEdges(topology, before), ...this.#constraints] };
    const options = { budget: BLOCK_BUDGET, ...optionsAt(topology, x, z), seed: seedAt(seed, layer, x, z) };
    return solvePreferring(problem, options) ?? before;
  }
}

interface RepeatingTile {
  readonly grid: Grid;
  readonly variants: Int32Array;
}

function solvePreferring(
  problem: Required<Problem>,
  { preference, ...options }: ReturnType<EndlessProblem["optionsAt"]>,
): Int32Array | undefined {
  const { status, variants } = solve(
    { ...problem, constraints: problem.constraints.concat(preference ?? []) },
    options,
  );
  if (status === "solved") return variants;
  return preference && solvePreferring(problem, options);
}

function solveTile({ rules, height, constraintsOn, optionsAt, seed }: EndlessProblem): RepeatingTile {
  for (const side of TILE_SIDES) {
    const grid = new Grid([side, height, side], { wrap: [true, false, true] });
    const problem = { topology: grid, rules, constraints: constraintsOn(grid) };
    const variants = solvePreferring(problem, { ...optionsAt(grid, 0, 0), budget: TILE_BUDGET, seed });
    if (variants) return { grid, variants };
  }
  throw new InputError(
    `No endless world was found: no level ${height} high continues across its own sides. Try another height or other borders, or leave fewer modules out.`,
  );
}

function keepEdges(block: Grid, variants: Int32Array): Constraint {
  const isOnEdge = (cell: number): boolean =>
    block.coordinate(cell, 0) % BLOCK_STRIDE === 0 || block.coordinate(cell, 2) % BLOCK_STRIDE === 0;
  return fixVariants(variants, [...variants.keys()].filter(isOnEdge));
}

/** Copies what falls inside `to` of a grid whose first cell lies at `offset` in it. */
function copyOverlap(from: Grid, source: Int32Array, offset: Vec3, to: Grid, target: Int32Array): void {
  const [firstX, firstZ] = [Math.max(0, offset[0]), Math.max(0, offset[2])];
  const [endX, endZ] = [0, 2].map((axis) => Math.min(to.size[axis], offset[axis] + from.size[axis]));
  for (let y = 0; y < to.size[1]; y++) {
    for (let z = firstZ; z < endZ; z++) {
      const start = from.indexOf([firstX - offset[0], y, z - offset[2]]);
      target.set(source.subarray(start, start + endX - firstX), to.indexOf([firstX, y, z]));
    }
  }
}

function seedAt(seed: number, layer: number, x: number, z: number): number {
  return new Random(seed, scramble(scramble(scramble(x) + z) + layer)).nextSeed();
}
