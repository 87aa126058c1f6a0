/** Seen from above, in metres: the lowest and the highest x and z. */
export interface Rectangle {
  readonly min: readonly [number, number];
  readonly max: readonly [number, number];
}

/** In agent radii: how far a route stays from a prop. It is more than the navmesh needs, so that no way is tight. */
const CLEARANCE = 1.6;
/** In steps of the grid: how far round a new prop a way past it is looked for. */
const DETOUR = 12;

export function rectangleAround([x, z]: readonly number[], width: number, depth = width): Rectangle {
  return { min: [x - width / 2, z - depth / 2], max: [x + width / 2, z + depth / 2] };
}

export function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.min[0] < b.max[0] && b.min[0] < a.max[0] && a.min[1] < b.max[1] && b.min[1] < a.max[1];
}

/** The floor of one room as a grid of places to stand, which props may take as long as the rest stays joined. */
export class FloorSpace {
  readonly #step: number;
  readonly #clearance: number;
  readonly #origin: readonly number[];
  readonly #columns: number;
  readonly #rows: number;
  /** 1 where the agent can stand. */
  readonly #free: Uint8Array;
  readonly #taken: Rectangle[] = [];

  constructor(cells: readonly Rectangle[], radius: number) {
    this.#step = radius;
    this.#clearance = CLEARANCE * radius;
    this.#origin = [0, 1].map((axis) => cells.reduce((low, { min }) => Math.min(low, min[axis]), Infinity));
    [this.#columns, this.#rows] = [0, 1].map(
      (axis) =>
        1 +
        Math.ceil(
          (cells.reduce((high, { max }) => Math.max(high, max[axis]), 0) - this.#origin[axis]) / radius,
        ),
    );
    this.#free = new Uint8Array(this.#columns * this.#rows);
    for (const cell of cells) for (const point of this.#pointsIn(cell, radius / 100)) this.#free[point] = 1;
  }

  /** Adds what is there already, such as a wall. */
  block(rectangle: Rectangle): void {
    this.reserve(rectangle);
    for (const point of this.#pointsIn(rectangle, this.#clearance)) this.#free[point] = 0;
  }

  /** Keeps props off a place that stays walkable, such as the way to a door. */
  reserve(rectangle: Rectangle): void {
    this.#taken.push(rectangle);
  }

  /** Takes the place for a prop, unless it overlaps something or would cut any of the floor off. */
  tryBlock(rectangle: Rectangle): boolean {
    if (this.#taken.some((other) => overlaps(other, rectangle))) return false;
    const lost = this.#pointsIn(rectangle, this.#clearance).filter((point) => this.#free[point] === 1);
    for (const point of lost) this.#free[point] = 0;
    const around = lost
      .flatMap((point) => this.#neighbours(point))
      .filter((point) => this.#free[point] === 1);
    const near = new Set(this.#pointsIn(rectangle, this.#clearance + DETOUR * this.#step));
    const reached = new Set(around.slice(0, 1));
    for (const point of reached)
      for (const next of this.#neighbours(point))
        if (this.#free[next] === 1 && near.has(next)) reached.add(next);
    const staysJoined =
      (around.length > 0 || lost.length === 0) && around.every((point) => reached.has(point));
    if (staysJoined) this.#taken.push(rectangle);
    else for (const point of lost) this.#free[point] = 1;
    return staysJoined;
  }

  #neighbours(point: number): number[] {
    const column = point % this.#columns;
    const beside = [column > 0 ? point - 1 : -1, column < this.#columns - 1 ? point + 1 : -1];
    return [...beside, point - this.#columns, point + this.#columns].filter(
      (at) => at >= 0 && at < this.#free.length,
    );
  }

  #pointsIn({ min, max }: Rectangle, margin: number): number[] {
    const [[fromX, toX], [fromZ, toZ]] = [this.#columns, this.#rows].map((count, axis) => [
      Math.max(0, Math.ceil((min[axis] - margin - this.#origin[axis]) / this.#step)),
      Math.min(count - 1, Math.floor((max[axis] + margin - this.#origin[axis]) / this.#step)),
    ]);
    const points: number[] = [];
    for (let z = fromZ; z <= toZ; z++) for (let x = fromX; x <= toX; x++) points.push(x + z * this.#columns);
    return points;
  }
}
