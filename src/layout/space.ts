import { isOnOutline } from "../scene/area.ts";
import type { Domains } from "../solver/constraint.ts";
import type { VariantTest } from "../solver/propagators/restrict.ts";
import type { Grid } from "../topology/grid.ts";
import { FACE_STEPS, FACES, SIDES, type Vec3 } from "../topology/space.ts";
import type { KitFacts } from "./kit/kit-facts.ts";

/** Carving needs modules without a floor, so it suits a level only if less than this share of cells must have one. */
const MAX_FORCED_FLOOR_SHARE = 0.6;
/** A floor may be open on any one to four of its sides. */
const WAYS_TO_BE_OPEN = 15;

/** The cells that a level is laid out in, and what the kit and the scene's constraints still allow in each. */
export class LayoutSpace {
  readonly facts: KitFacts;
  readonly grid: Grid;
  readonly width: number;
  readonly storeys: number;
  readonly depth: number;
  /** 1 for each cell on which the layout may put a level floor. */
  readonly floorable: Uint8Array;
  /** The storeys that have such a cell, the lowest first. */
  readonly floorStoreys: readonly number[];
  /** Whether what is not floor can be filled with modules that have none. */
  readonly canCarve: boolean;
  /** Whether a wall lies on the edge between two floors. If not, it is a cell without a floor. */
  readonly hasThinWalls: boolean;
  /** A measure of the searching done so far. Budgets count it and not time, so a seed always gives the same result. */
  work = 0;
  readonly #neighbours: Int32Array;
  readonly #rings: (readonly number[] | undefined)[];
  /** The distinct domains, and each cell's index among them. */
  readonly #domains: (readonly number[])[] = [];
  readonly #domainOf: Int32Array;
  readonly #answers = new WeakMap<VariantTest, (boolean | undefined)[]>();
  readonly #openSides = new WeakMap<VariantTest, ReadonlySet<number>[]>();
  readonly #passable = new Map<number, boolean>();

  /** With `keepsMargin`, the cells along the level's outline get no floor. */
  constructor(facts: KitFacts, grid: Grid, initial: Domains, keepsMargin: boolean) {
    this.facts = facts;
    this.grid = grid;
    [this.width, this.storeys, this.depth] = grid.size;
    this.#rings = new Array(grid.cellCount).fill(undefined);
    const indices = new Map<number, number>();
    this.#domainOf = new Int32Array(grid.cellCount).map((_, cell) => {
      const set = initial.get(cell);
      if (!indices.has(set)) indices.set(set, this.#domains.push(initial.sets.members(set)) - 1);
      return indices.get(set) ?? 0;
    });
    this.#neighbours = new Int32Array(grid.cellCount * FACES.length);
    for (let cell = 0, at = 0; cell < grid.cellCount; cell++)
      for (const step of FACE_STEPS) this.#neighbours[at++] = this.offset(cell, step);
    this.floorable = new Uint8Array(grid.cellCount).map((_, cell) =>
      Number(this.mayHold(cell, facts.isLevel) && !(keepsMargin && isOnOutline(grid, grid.cellAt(cell)))),
    );
    const isFloorable = (cell: number): boolean => this.floorable[cell] === 1;
    this.floorStoreys = [...Array(this.storeys).keys()].filter((y) => this.cellsOn(y).some(isFloorable));

    const ground = this.cellsOn(this.floorStoreys[0] ?? 0);
    const undecided = ground.filter((cell) => !this.isDecided(cell));
    const forced = undecided.filter((cell) => !this.mayHold(cell, facts.hasNoFloor));
    this.canCarve =
      facts.compiled.variants.some((_, variant) => facts.hasNoFloor(variant)) &&
      forced.length <= undecided.length * MAX_FORCED_FLOOR_SHARE &&
      ground.some((cell) => this.mayHold(cell, facts.hasNoFloor) || undecided.length < ground.length);
    // The banks and trees of ground tiles close some sides too, but make no walls.
    const hasSolidTiles = facts.compiled.kit.modules.some(({ tile }) => tile?.isSolid);
    this.hasThinWalls =
      !this.canCarve ||
      (!hasSolidTiles && this.openSidesOn(this.floorStoreys[0] ?? 0).size >= WAYS_TO_BE_OPEN);
  }

  x(cell: number): number {
    return cell % this.width;
  }

  y(cell: number): number {
    return (cell / (this.width * this.depth)) | 0;
  }

  z(cell: number): number {
    return ((cell / this.width) | 0) % this.depth;
  }

  /** -1 outside the level, or where it is masked. */
  at(x: number, y: number, z: number): number {
    if (x < 0 || y < 0 || z < 0 || x >= this.width || y >= this.storeys || z >= this.depth) return -1;
    const cell = x + (z + y * this.depth) * this.width;
    return this.grid.masked?.[cell] ? -1 : cell;
  }

  offset(cell: number, by: Vec3): number {
    return this.at(this.x(cell) + by[0], this.y(cell) + by[1], this.z(cell) + by[2]);
  }

  offsetAll(cell: number, offsets: readonly Vec3[]): number[] {
    return offsets.map((by) => this.offset(cell, by));
  }

  /** The cell beyond a face, or -1. A floor plan does not wrap. */
  beside(cell: number, face: number): number {
    return cell < 0 ? -1 : this.#neighbours[cell * FACES.length + face];
  }

  /** The side of `from` that `to` lies beyond, on whatever storey. */
  faceTo(from: number, to: number): number {
    const x = this.x(to) - this.x(from);
    const z = this.z(to) - this.z(from);
    for (const face of SIDES) if (FACE_STEPS[face][0] === x && FACE_STEPS[face][2] === z) return face;
    return -1;
  }

  /** The cells of a rectangle that lie in the level. */
  rectangle(x: number, y: number, z: number, width: number, depth: number): number[] {
    const cells: number[] = [];
    for (let row = z; row < z + depth; row++) {
      for (let column = x; column < x + width; column++) {
        const cell = this.at(column, y, row);
        if (cell >= 0) cells.push(cell);
      }
    }
    return cells;
  }

  /** The eight cells around one, as far as they lie in the level. */
  ring(cell: number): readonly number[] {
    this.#rings[cell] ??= this.rectangle(this.x(cell) - 1, this.y(cell), this.z(cell) - 1, 3, 3).filter(
      (near) => near !== cell,
    );
    return this.#rings[cell];
  }

  hasFloorAround(cell: number): boolean {
    return this.ring(cell).filter((near) => this.floorable[near]).length === 8;
  }

  countFloorable(): number {
    return this.floorable.reduce((sum, isFloorable) => sum + isFloorable, 0);
  }

  /** The least and greatest x, then z, of some cells. */
  boundsOf(cells: readonly number[]): number[] {
    const bounds = [Infinity, -Infinity, Infinity, -Infinity];
    for (const cell of cells) {
      bounds[0] = Math.min(bounds[0], this.x(cell));
      bounds[1] = Math.max(bounds[1], this.x(cell));
      bounds[2] = Math.min(bounds[2], this.z(cell));
      bounds[3] = Math.max(bounds[3], this.z(cell));
    }
    return bounds;
  }

  cellsOn(storey: number): number[] {
    return this.rectangle(0, storey, 0, this.width, this.depth);
  }

  /** Over the ground, in cells. */
  distance(a: number, b: number): number {
    const [x, z] = [this.x(a) - this.x(b), this.z(a) - this.z(b)];
    return Math.sqrt(x * x + z * z);
  }

  /** Answers are cached for each `test`, so pass the same function every time. */
  mayHold(cell: number, test: VariantTest): boolean {
    const answers = this.#answers.get(test) ?? [];
    if (answers.length === 0) this.#answers.set(test, answers);
    const domain = this.#domainOf[cell];
    answers[domain] ??= this.#domains[domain].some(test);
    return answers[domain];
  }

  domainOf(cell: number): readonly number[] {
    return this.#domains[this.#domainOf[cell]];
  }

  mustHold(cell: number, test: VariantTest): boolean {
    return this.mayHold(cell, test) && this.domainOf(cell).every(test);
  }

  /** The cells that can only hold variants that pass. */
  cellsRestrictedTo(test: VariantTest): number[] {
    const passes = this.#domains.map((domain) => domain.length > 0 && domain.every(test));
    return passes.includes(true)
      ? [...this.#domainOf.keys()].filter((cell) => passes[this.#domainOf[cell]])
      : [];
  }

  isDecided(cell: number): boolean {
    return this.domainOf(cell).length === 1;
  }

  /** Whether the floors of a cell and of the one beyond a face, `rise` storeys higher, can still be joined. */
  canPass(cell: number, face: number, rise = 0): boolean {
    const other =
      rise === 0
        ? this.beside(cell, face)
        : this.offset(cell, [FACE_STEPS[face][0], rise, FACE_STEPS[face][2]]);
    if (other < 0) return false;
    const pair = this.#domainOf[cell] * this.#domains.length + this.#domainOf[other];
    const key = (pair * FACES.length + face) * this.storeys + rise;
    let isPassable = this.#passable.get(key);
    if (isPassable === undefined) {
      const passage = this.facts.passages("open", face, rise);
      const there = this.domainOf(other).filter(this.facts.hasFloor);
      isPassable = this.domainOf(cell).some(
        (a) => this.facts.hasFloor(a) && there.some((b) => passage.holds(a, b)),
      );
      this.#passable.set(key, isPassable);
    }
    return isPassable;
  }

  /** Whether the kit has a floor for this storey that is open all round, as the middle of a room is. */
  canHoldRooms(storey: number): boolean {
    return this.openSidesOn(storey).has(SIDES.reduce((sides, face) => sides | (1 << face), 0));
  }

  /** The combinations of open sides that the level floors on a storey can have. */
  openSidesOn(storey: number, test: VariantTest = this.facts.isLevel): ReadonlySet<number> {
    const byStorey = this.#openSides.get(test) ?? [];
    this.#openSides.set(test, byStorey);
    if (byStorey[storey]) return byStorey[storey];
    const domains = new Set(this.cellsOn(storey).map((cell) => this.domainOf(cell)));
    const variants = [...domains].flatMap((domain) => domain.filter(test));
    byStorey[storey] = new Set(variants.map((variant) => this.facts.openSides[variant]));
    return byStorey[storey];
  }
}
