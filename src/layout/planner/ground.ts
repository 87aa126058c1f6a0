import type { CompiledKit } from "../../kit/compile.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import type { Domains } from "../../solver/constraint.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Grid } from "../../topology/grid.ts";
import { FACE_STEPS, FACES, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { createPassages, type Passages } from "./passages.ts";

/** The two ends of a passage are on storeys 0 and 0, 0 and 1, or 1 and 1. */
const STOREY_PAIRS = 3;

/**
 * The storey that plans are drawn on (the lowest that may have a floor), and what the scene's own constraints still
 * allow there.
 *
 * The planner uses two numberings. A `cell` is a cell of this storey, numbered from 0 along x and then z. A
 * `gridCell` is an index into the whole grid, as the solver uses. `toGridCell` converts the first to the second.
 */
export class Ground {
  readonly compiled: CompiledKit;
  readonly grid: Grid;
  readonly passages: Passages;
  readonly width: number;
  readonly depth: number;
  /** The cells of one storey. */
  readonly cellCount: number;
  readonly hasFloor: VariantTest;
  /** The cell that the level's symmetry pairs a cell with; without symmetry, itself. */
  readonly twinOf: (cell: number) => number;
  private readonly firstGridCell: number;
  /** Each grid cell's domain. Equal domains share one array. */
  private readonly domains: (readonly number[])[];
  private readonly canPassCache = new Map<number, boolean>();
  private readonly tagTests = new Map<string, VariantTest>();
  private readonly mayHoldCache = new WeakMap<VariantTest, Map<readonly number[], boolean>>();

  constructor(
    compiled: CompiledKit,
    grid: Grid,
    walkability: Walkability,
    initial: Domains,
    twinOf?: (cell: number) => number,
  ) {
    this.compiled = compiled;
    this.grid = grid;
    this.passages = createPassages(compiled, walkability);
    [this.width, , this.depth] = grid.size;
    this.cellCount = this.width * this.depth;
    this.hasFloor = (variant) => walkability.floors[variant].length > 0;
    this.twinOf = twinOf ?? ((cell) => cell);

    const members = new Map<number, number[]>();
    this.domains = Array.from({ length: grid.cellCount }, (_, gridCell) => {
      const domain = members.get(initial.get(gridCell)) ?? initial.sets.members(initial.get(gridCell));
      members.set(initial.get(gridCell), domain);
      return domain;
    });
    const lowestFloor = this.domains.findIndex((domain) => domain.some(this.hasFloor));
    this.firstGridCell = Math.floor(Math.max(0, lowestFloor) / this.cellCount) * this.cellCount;
  }

  x(cell: number): number {
    return cell % this.width;
  }

  z(cell: number): number {
    return Math.floor(cell / this.width);
  }

  /** -1 outside the level. */
  private at(x: number, z: number): number {
    return x >= 0 && z >= 0 && x < this.width && z < this.depth ? x + z * this.width : -1;
  }

  /** The cell beyond a face, or -1 outside the level. */
  beside(cell: number, face: number): number {
    return cell < 0 ? -1 : this.at(this.x(cell) + FACE_STEPS[face][0], this.z(cell) + FACE_STEPS[face][2]);
  }

  /** The face of `cell` that `neighbour` lies beyond. */
  faceTo(cell: number, neighbour: number): number {
    return SIDES.find((face) => this.beside(cell, face) === neighbour) ?? -1;
  }

  /** The cells of a rectangle that lie in the level. */
  rectangle(x: number, z: number, width: number, depth: number): number[] {
    const cells: number[] = [];
    for (let row = Math.max(0, z); row < Math.min(this.depth, z + depth); row++) {
      for (let column = Math.max(0, x); column < Math.min(this.width, x + width); column++)
        cells.push(column + row * this.width);
    }
    return cells;
  }

  /** A cell and the eight around it, as far as they lie in the level. */
  around(cell: number): number[] {
    return this.rectangle(this.x(cell) - 1, this.z(cell) - 1, 3, 3);
  }

  distance(a: number, b: number): number {
    const [x, z] = [this.x(a) - this.x(b), this.z(a) - this.z(b)];
    return Math.sqrt(x * x + z * z);
  }

  isOnEdge(cell: number): boolean {
    return SIDES.some((face) => this.beside(cell, face) < 0);
  }

  toGridCell(cell: number, storey = 0): number {
    return this.firstGridCell + cell + storey * this.cellCount;
  }

  /** The test for a module with this tag. It is always the same function, so that `mayHold` can cache its answers. */
  tagged(tag: string): VariantTest {
    const test: VariantTest =
      this.tagTests.get(tag) ?? ((variant) => this.compiled.variants[variant].module.tags.includes(tag));
    this.tagTests.set(tag, test);
    return test;
  }

  /**
   * Whether a grid cell may still hold a variant that passes. False above the top of the level.
   * Answers are cached for each `test`, so pass the same function every time.
   */
  mayHold(gridCell: number, test: VariantTest): boolean {
    const domain = this.domains[gridCell];
    if (domain === undefined) return false;
    const answers = this.mayHoldCache.get(test) ?? new Map<readonly number[], boolean>();
    const known = answers.get(domain);
    if (known !== undefined) return known;
    const answer = domain.some(test);
    this.mayHoldCache.set(test, answers.set(domain, answer));
    return answer;
  }

  /** The cells that can only hold variants that pass, on this storey or the given number of storeys above it. */
  cellsRestrictedTo(test: VariantTest, storey = 0): number[] {
    const fails: VariantTest = (variant) => !test(variant);
    return this.cellsWhere((cell) => {
      const gridCell = this.toGridCell(cell, storey);
      return this.mayHold(gridCell, test) && !this.mayHold(gridCell, fails);
    });
  }

  isDecided(cell: number): boolean {
    return this.domains[this.toGridCell(cell)].length === 1;
  }

  cellsWhere(test: (cell: number) => boolean): number[] {
    return this.rectangle(0, 0, this.width, this.depth).filter(test);
  }

  /** Whether a cell can still be joined to its neighbour, with their floors `from` and `to` storeys up (0 or 1). */
  canPass(cell: number, face: number, from = 0, to = 0): boolean {
    if (from > to) return this.canPass(this.beside(cell, face), reverse(face), to, from);
    const key = (cell * FACES.length + face) * STOREY_PAIRS + from + to;
    let passable = this.canPassCache.get(key);
    if (passable === undefined) {
      const passage = this.passages(from === to ? "open" : "up", face);
      const [here, there] = [this.toGridCell(cell, from), this.toGridCell(this.beside(cell, face), to)];
      passable = this.domains[here].some(
        (a) => this.hasFloor(a) && this.domains[there].some((b) => passage.holds(a, b)),
      );
      this.canPassCache.set(key, passable);
    }
    return passable;
  }
}
