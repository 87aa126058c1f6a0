import type { Kit } from "../kit/kit.ts";
import { type Approach, findApproaches } from "../navigation/approaches.ts";
import { FloorGrid } from "../navigation/floor-grid.ts";
import { type FloorHeights, summariseHeights } from "../navigation/floor-heights.ts";
import type { Polygon } from "../navigation/polygon.ts";
import type { NavmeshPoint } from "../navigation/walks.ts";

/** The navmesh has at most twice as many voxels across a cell, and cannot tell more. */
const MAX_SAMPLES_PER_CELL = 128;

/** The questions about the floor that some starts lead to, which are answered by area. Cells are grid indices. */
export class ReachedFloor {
  readonly grid: FloorGrid;
  /** Undefined if there is no floor. */
  readonly heights: FloorHeights | undefined;
  readonly #reached: ReadonlySet<number>;
  readonly #standingSpot: (cell: number) => NavmeshPoint | undefined;
  readonly #approaches = new Map<number, Approach[]>();

  constructor(
    { agent, cellSize }: Kit,
    polygons: readonly Polygon[],
    reached: ReadonlySet<number>,
    standingSpot: (cell: number) => NavmeshPoint | undefined,
  ) {
    const spacing = Math.max(agent.radius, cellSize[0] / MAX_SAMPLES_PER_CELL);
    this.grid = new FloorGrid(polygons, [...reached], agent, spacing);
    this.heights = this.grid.count > 0 ? summariseHeights(this.grid.heights) : undefined;
    this.#reached = reached;
    this.#standingSpot = standingSpot;
  }

  /** Where one stands in a cell, if that is on this floor. */
  sampleIn(cell: number): number | undefined {
    const spot = this.#standingSpot(cell);
    return spot && this.#reached.has(spot.polygon) ? this.grid.sampleAt(spot.point) : undefined;
  }

  approachesTo(cell: number): Approach[] {
    const goal = this.sampleIn(cell);
    const ways = this.#approaches.get(cell) ?? (goal === undefined ? [] : findApproaches(this.grid, goal));
    this.#approaches.set(cell, ways);
    return ways;
  }
}
