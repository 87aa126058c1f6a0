import { InputError } from "../../errors/input-error.ts";
import type { Constraint } from "../../solver/constraint.ts";
import { Random, scramble } from "../../solver/random.ts";
import type { Rules } from "../../solver/rules.ts";
import { type Problem, type SolveOptions, solve } from "../../solver/solver.ts";
import { Grid } from "../../topology/grid.ts";
import type { Vec3 } from "../../topology/space.ts";

/** The cells from one block's edge to the next block's. */
const PITCH = 18;
/** Where each layer's blocks start, along both x and z. No cell lies on an edge in all three layers. */
const LAYER_SHIFTS = [12, 6, 0];
/** The sides to try for the tile under the first layer. A kit may only repeat at certain lengths. */
const TILE_SIDES = [12, 10, 7, 4, 2, 1];
/** A block that takes more contradictions than this stays as the layer under it has it. */
const BLOCK_BUDGET = 400;
const TILE_BUDGET = 4000;
const BLOCKS_REMEMBERED = 192;

export interface EndlessProblem {
  readonly rules: Rules;
  readonly height: number;
  /** What each storey may hold. */
  readonly constraintsOn: (grid: Grid) => Constraint[];
  /** For a grid whose first cell lies at `x` and `z`. `wish` is a constraint to drop if it cannot be met. */
  readonly optionsAt: (grid: Grid, x: number, z: number) => SolveOptions & { readonly wish?: Constraint };
  readonly seed: number;
}

/**
 * A variant for every cell of an endless plane. It starts as one tile that repeats, which obeys the rules
 * everywhere. Each layer then solves its blocks anew within their edges, which stay as the layer under it has
 * them. So the rules hold after every layer, and a block depends on its place alone, never on what was made before.
 */
export class EndlessSolver {
  readonly #rules: EndlessProblem;
  readonly #block: Grid;
  readonly #constraints: readonly Constraint[];
  readonly #tile: RepeatingTile;
  /** The least recently used comes first. */
  readonly #remembered = new Map<string, Int32Array>();

  constructor(rules: EndlessProblem) {
    this.#rules = rules;
    this.#block = new Grid([PITCH + 1, rules.height, PITCH + 1]);
    this.#constraints = rules.constraintsOn(this.#block);
    this.#tile = solveTile(rules);
  }

  /** The variants of a grid whose first cell lies at `x` and `z`, as they are after `layers` layers. */
  read(grid: Grid, x: number, z: number, layers = LAYER_SHIFTS.length): Int32Array {
    const variants = new Int32Array(grid.cellCount);
    const source = layers > 0 ? this.#block : this.#tile.grid;
    const [pitch, shift] = layers > 0 ? [PITCH, LAYER_SHIFTS[layers - 1]] : [source.size[0], 0];
    const firstStart = (at: number): number => Math.floor((at - shift) / pitch) * pitch + shift;
    for (let startZ = firstStart(z); startZ < z + grid.size[2]; startZ += pitch) {
      for (let startX = firstStart(x); startX < x + grid.size[0]; startX += pitch) {
        const from = layers > 0 ? this.#blockAt(layers, startX, startZ) : this.#tile.variants;
        copyOverlap(source, from, [startX - x, 0, startZ - z], grid, variants);
      }
    }
    return variants;
  }

  #blockAt(layer: number, x: number, z: number): Int32Array {
    const key = `${layer} ${x} ${z}`;
    const variants = this.#remembered.get(key) ?? this.#solveBlock(layer, x, z);
    this.#remembered.delete(key);
    this.#remembered.set(key, variants);
    if (this.#remembered.size > BLOCKS_REMEMBERED) {
      const [oldest] = this.#remembered.keys();
      this.#remembered.delete(oldest);
    }
    return variants;
  }

  #solveBlock(layer: number, x: number, z: number): Int32Array {
    const { rules, optionsAt, seed } = this.#rules;
    const topology = this.#block;
    const before = this.read(topology, x, z, layer - 1);
    const problem = { topology, rules, constraints: [keepEdges(topology, before), ...this.#constraints] };
    const options = { budget: BLOCK_BUDGET, ...optionsAt(topology, x, z), seed: seedAt(seed, layer, x, z) };
    return solveWishing(problem, options) ?? before;
  }
}

interface RepeatingTile {
  readonly grid: Grid;
  readonly variants: Int32Array;
}

function solveWishing(
  problem: Required<Problem>,
  { wish, ...options }: ReturnType<EndlessProblem["optionsAt"]>,
): Int32Array | undefined {
  const { status, variants } = solve(
    { ...problem, constraints: problem.constraints.concat(wish ?? []) },
    options,
  );
  if (status === "solved") return variants;
  return wish && solveWishing(problem, options);
}

function solveTile({ rules, height, constraintsOn, optionsAt, seed }: EndlessProblem): RepeatingTile {
  for (const side of TILE_SIDES) {
    const grid = new Grid([side, height, side], { wrap: [true, false, true] });
    const problem = { topology: grid, rules, constraints: constraintsOn(grid) };
    const variants = solveWishing(problem, { ...optionsAt(grid, 0, 0), budget: TILE_BUDGET, seed });
    if (variants) return { grid, variants };
  }
  throw new InputError(
    `No endless world was found: no level ${height} high continues across its own sides. Try another height or other borders, or leave fewer modules out.`,
  );
}

function keepEdges(block: Grid, variants: Int32Array): Constraint {
  return {
    start(domains) {
      variants.forEach((variant, cell) => {
        if (block.coordinate(cell, 0) % PITCH === 0 || block.coordinate(cell, 2) % PITCH === 0)
          domains.restrict(cell, domains.sets.only(variant));
      });
      return undefined;
    },
  };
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
