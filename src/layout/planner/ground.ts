import type { CompiledKit } from "../../kit/compile.ts";
import type { Walkability } from "../../navigation/walkability.ts";
import type { Domains } from "../../solver/constraint.ts";
import type { VariantTest } from "../../solver/propagators/restrict.ts";
import type { Grid } from "../../topology/grid.ts";
import { FACE_STEPS, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { type Passages, passagesOf } from "./passages.ts";

/**
 * The storey that a plan is drawn on, and what the scene's own constraints still allow there.
 * A plot is one of its cells, numbered along x and then z.
 */
export class Ground {
  readonly compiled: CompiledKit;
  readonly grid: Grid;
  readonly passages: Passages;
  readonly width: number;
  readonly depth: number;
  readonly plotCount: number;
  readonly hasFloor: VariantTest;
  /** The plot that the level's symmetry pairs a plot with; without symmetry, itself. */
  readonly twinOf: (plot: number) => number;
  private readonly firstCell: number;
  /** Each cell's domain. Equal domains are one array. */
  private readonly domains: (readonly number[])[];
  private readonly passable = new Map<number, boolean>();

  constructor(
    compiled: CompiledKit,
    grid: Grid,
    walkability: Walkability,
    start: Domains,
    twinOf?: (cell: number) => number,
  ) {
    this.compiled = compiled;
    this.grid = grid;
    this.passages = passagesOf(compiled, walkability);
    [this.width, , this.depth] = grid.size;
    this.plotCount = this.width * this.depth;
    this.hasFloor = (variant) => walkability.floors[variant].length > 0;
    this.twinOf = twinOf ?? ((plot) => plot);

    const members = new Map<number, number[]>();
    this.domains = Array.from({ length: grid.cellCount }, (_, cell) => {
      const domain = members.get(start.get(cell)) ?? start.sets.members(start.get(cell));
      members.set(start.get(cell), domain);
      return domain;
    });
    const lowestFloor = this.domains.findIndex((domain) => domain.some(this.hasFloor));
    this.firstCell = Math.floor(Math.max(0, lowestFloor) / this.plotCount) * this.plotCount;
  }

  x(plot: number): number {
    return plot % this.width;
  }

  z(plot: number): number {
    return Math.floor(plot / this.width);
  }

  /** -1 outside the level. */
  plotAt(x: number, z: number): number {
    return x >= 0 && z >= 0 && x < this.width && z < this.depth ? x + z * this.width : -1;
  }

  beside(plot: number, face: number): number {
    return plot < 0
      ? -1
      : this.plotAt(this.x(plot) + FACE_STEPS[face][0], this.z(plot) + FACE_STEPS[face][2]);
  }

  /** The face of `plot` that `neighbour` lies beyond. */
  faceTo(plot: number, neighbour: number): number {
    return SIDES.find((face) => this.beside(plot, face) === neighbour) ?? -1;
  }

  /** The plots of a rectangle that lie in the level. */
  rectangle(x: number, z: number, width: number, depth: number): number[] {
    const plots: number[] = [];
    for (let row = Math.max(0, z); row < Math.min(this.depth, z + depth); row++) {
      for (let column = Math.max(0, x); column < Math.min(this.width, x + width); column++)
        plots.push(column + row * this.width);
    }
    return plots;
  }

  /** A plot and the eight round it. */
  around(plot: number): number[] {
    return this.rectangle(this.x(plot) - 1, this.z(plot) - 1, 3, 3);
  }

  distance(a: number, b: number): number {
    const [x, z] = [this.x(a) - this.x(b), this.z(a) - this.z(b)];
    return Math.sqrt(x * x + z * z);
  }

  isOnEdge(plot: number): boolean {
    return SIDES.some((face) => this.beside(plot, face) < 0);
  }

  cellOf(plot: number, storey = 0): number {
    return this.firstCell + plot + storey * this.plotCount;
  }

  tagged(tag: string): VariantTest {
    return (variant) => this.compiled.variants[variant].module.tags.includes(tag);
  }

  /** Tells which cells may still hold a variant that passes. */
  mayHold(test: VariantTest): (cell: number) => boolean {
    const answers = new Map<readonly number[] | undefined, boolean>([[undefined, false]]);
    return (cell) => {
      const answer = answers.get(this.domains[cell]) ?? this.domains[cell].some(test);
      answers.set(this.domains[cell], answer);
      return answer;
    };
  }

  /** The plots that can hold nothing else, on this storey or one above. */
  plotsBoundTo(test: VariantTest, storey = 0): number[] {
    const [may, mayOther] = [this.mayHold(test), this.mayHold((variant) => !test(variant))];
    return this.plotsWhere((plot) => may(this.cellOf(plot, storey)) && !mayOther(this.cellOf(plot, storey)));
  }

  isDecided(plot: number): boolean {
    return this.domains[this.cellOf(plot)].length === 1;
  }

  plotsWhere(test: (plot: number) => boolean): number[] {
    return this.rectangle(0, 0, this.width, this.depth).filter(test);
  }

  /** Whether a plot can still be joined to its neighbour, with their floors on these storeys. */
  canPass(plot: number, face: number, from = 0, to = 0): boolean {
    if (from > to) return this.canPass(this.beside(plot, face), reverse(face), to, from);
    const key = (plot * 6 + face) * 3 + from + to;
    let passable = this.passable.get(key);
    if (passable === undefined) {
      const passage = this.passages(from === to ? "open" : "up", face);
      const [here, there] = [this.cellOf(plot, from), this.cellOf(this.beside(plot, face), to)];
      passable = this.domains[here].some(
        (a) => this.hasFloor(a) && this.domains[there].some((b) => passage.holds(a, b)),
      );
      this.passable.set(key, passable);
    }
    return passable;
  }
}
