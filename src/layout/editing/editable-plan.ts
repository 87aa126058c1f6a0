import type { Vec2 } from "../../level/room-graph.ts";
import { SIDES, type Vec3 } from "../../topology/space.ts";
import type { LayoutContext } from "../context.ts";
import { GIVEN } from "../placing/arrangement.ts";
import { columnOf } from "../placing/trace-link.ts";
import type { PlanCell } from "../plan/floor-plan.ts";
import type { CellUse } from "../read-floor.ts";
import type { LayoutSpace } from "../space.ts";

/** The fields of a floor in which nothing stands, so that a walker or a marker has the whole cell. */
export const CLEAR_FLOOR = { hasCover: false, isCut: false, hasPartition: false } as const;

/** An edit cannot be made, for a reason that the designer should read. */
export class EditRefused extends Error {
  readonly cells: readonly Vec3[];

  constructor(message: string, cells: readonly Vec3[] = []) {
    super(message);
    this.cells = cells;
  }
}

/** The floor plan of a built level, while it is edited. A column is the index of its cell on storey 0. */
export class EditablePlan {
  readonly context: LayoutContext;
  readonly space: LayoutSpace;
  readonly cells: Map<number, PlanCell>;
  /** The columns in which the plan no longer is what was built. */
  readonly changed = new Set<number>();
  /** The cells that the designer has painted, now or before. */
  readonly painted = new Set<number>();
  /** The columns that hold a lock or a pin. No edit changes them. */
  readonly fixed = new Set<number>();
  /** For a cell, the one whose module it would like to have, if that is not its own. -1 asks for a new one. */
  readonly origins = new Map<number, number>();
  /** What the edit did or left out, beyond what was asked. Each is a sentence. */
  readonly notes = new Set<string>();

  constructor(context: LayoutContext, cells: Map<number, PlanCell>) {
    this.context = context;
    this.space = context.space;
    this.cells = cells;
  }

  /** Whether two floors that lie side by side always run into each other. */
  get hasThickWalls(): boolean {
    return !this.space.hasThinWalls;
  }

  /** -1 outside the level. */
  columnAt([x, z]: Vec2): number {
    return this.space.at(x, 0, z);
  }

  columnOf(cell: number): number {
    return columnOf(this.space, cell);
  }

  cellIn(column: number, storey: number): number {
    return this.space.at(this.space.x(column), storey, this.space.z(column));
  }

  /** The plan's cells in a column, from the top down. */
  cellsIn(column: number): number[] {
    const cells: number[] = [];
    for (let storey = this.space.storeys - 1; storey >= 0; storey--) {
      const cell = this.cellIn(column, storey);
      if (this.cells.has(cell)) cells.push(cell);
    }
    return cells;
  }

  /** The floor or stairs that a floor on `storey` would run into. Without a storey, the highest in the column. */
  floorIn(column: number, storey?: number): number | undefined {
    const cells =
      storey === undefined ? this.cellsIn(column) : this.listInTheWay(this.cellIn(column, storey));
    return cells.find((cell) => this.isWalked(cell));
  }

  isLevel(cell: number): boolean {
    const use = this.cells.get(cell)?.use;
    return use === "floor" || use === "gate";
  }

  isWalked(cell: number): boolean {
    return this.isLevel(cell) || this.cells.get(cell)?.use === "stairs";
  }

  roomOf(cell: number): string | undefined {
    return this.cells.get(cell)?.room;
  }

  cellsOfRoom(id: string): number[] {
    return [...this.cells].flatMap(([cell, { room }]) => (room === id ? cell : []));
  }

  /** The names of its doors, which their keys have too. */
  listDoorNames(): Set<string | undefined> {
    const markers = [...this.cells.values()].flatMap((cell) => cell.markers);
    return new Set(markers.filter(({ tag }) => tag === "door").map(({ name }) => name));
  }

  /** Throws if the plan has no such cell. */
  get(cell: number): PlanCell {
    const own = this.cells.get(cell);
    if (!own) throw new Error(`The floor plan has no cell ${cell}.`);
    return own;
  }

  /** The cells whose headroom would overlap that of a new one, which takes `rise` more storeys than a floor. */
  listInTheWay(cell: number, rise = 0): number[] {
    if (cell < 0) return [];
    const { space } = this;
    const { stacks, headroom, rise: ofStairs } = space.facts;
    return this.cellsIn(this.columnOf(cell)).filter((other) => {
      const above = space.y(other) - space.y(cell);
      const ownRise = this.get(other).use === "stairs" ? ofStairs : 0;
      return !stacks || (above < headroom + rise && -above < headroom + ownRise);
    });
  }

  /** The error to throw for an edit that cannot be made, because of these cells. */
  refusal(message: string, cells: readonly number[]): EditRefused {
    return new EditRefused(
      message,
      cells.filter((cell) => cell >= 0).map((cell) => this.space.grid.cellAt(cell)),
    );
  }

  /** Throws if one of the cells lies in a column with a lock or a pin. */
  expectFree(cells: readonly number[]): void {
    const fixed = cells.filter((cell) => this.fixed.has(this.columnOf(cell)));
    if (fixed.length > 0)
      throw this.refusal("That would change a locked or pinned cell. Release it first.", fixed);
  }

  /** Whether an edit may change a column. If not, the notes say so. */
  mayChange(column: number): boolean {
    if (this.fixed.has(column)) this.notes.add("Locked and pinned cells were left as they are.");
    return !this.fixed.has(column);
  }

  /** Adds a cell that is walled all round, in place of whatever is in its way. */
  add(cell: number, use: CellUse, more: Partial<PlanCell> = {}): void {
    for (const other of this.listInTheWay(cell, use === "stairs" ? this.space.facts.rise : 0))
      this.remove(other);
    const walls = SIDES.reduce((sides, face) => sides | (1 << face), 0);
    const fields = { use, owner: GIVEN, isGiven: false, doorSides: 0, markers: [], ...more };
    this.cells.set(cell, { ...fields, joined: [], wallSides: walls });
    this.changed.add(this.columnOf(cell));
  }

  remove(cell: number): void {
    for (const other of this.listNeighbours(cell)) this.part(cell, other);
    this.cells.delete(cell);
    this.changed.add(this.columnOf(cell));
  }

  update(cell: number, fields: Partial<PlanCell>): void {
    this.cells.set(cell, { ...this.get(cell), ...fields });
    this.changed.add(this.columnOf(cell));
  }

  /** Lets a walker go both ways between two cells, through a doorway or not. */
  join(a: number, b: number, hasDoor = false): void {
    if (this.get(a).joined.includes(b) && !hasDoor) return;
    this.#setEdge(a, b, hasDoor ? "door" : "open");
    this.#setEdge(b, a, hasDoor ? "door" : "open");
  }

  part(a: number, b: number): void {
    this.#setEdge(a, b, "wall");
    this.#setEdge(b, a, "wall");
  }

  /** The cells that it leads to, and those from which one drops into it. */
  listNeighbours(cell: number): number[] {
    const { space } = this;
    const column = this.columnOf(cell);
    const near = [column, ...SIDES.map((face) => space.beside(column, face))].flatMap((own) =>
      own < 0 ? [] : this.cellsIn(own),
    );
    return near.filter(
      (other) => this.get(cell).joined.includes(other) || this.get(other).joined.includes(cell),
    );
  }

  /** Joins a floor to those beside it: all where walls take a cell, and else those that pass. */
  joinAround(cell: number, test: (other: number) => boolean = () => false): void {
    for (const face of SIDES) {
      const other = this.space.beside(cell, face);
      if (this.isLevel(other) && (this.hasThickWalls || test(other))) this.join(cell, other);
    }
  }

  /** The cells that can be walked to from these, entering only those that pass. */
  flood(starts: Iterable<number>, mayEnter: (cell: number) => boolean = () => true): Set<number> {
    const reached = new Set(starts);
    for (const cell of reached)
      for (const next of this.get(cell).joined) if (mayEnter(next)) reached.add(next);
    return reached;
  }

  /** The cells in groups that hang together, the largest first. */
  listPieces(cells: Iterable<number>): number[][] {
    const left = new Set(cells);
    const pieces: number[][] = [];
    for (const first of left) pieces.push([...this.flood([first], (cell) => left.delete(cell))]);
    return pieces.sort((a, b) => b.length - a.length);
  }

  #setEdge(cell: number, other: number, edge: "open" | "door" | "wall"): void {
    const own = this.get(cell);
    const face = this.space.faceTo(cell, other);
    const bit = face < 0 ? 0 : 1 << face;
    own.joined = own.joined.filter((next) => next !== other).concat(edge === "wall" ? [] : other);
    own.wallSides = edge === "wall" ? own.wallSides | bit : own.wallSides & ~bit;
    own.doorSides = edge === "door" ? own.doorSides | bit : own.doorSides & ~bit;
    this.changed.add(this.columnOf(cell));
  }
}
