import { namesMarker } from "../../level/markers.ts";
import type { MarkerSpec } from "../../level/room-graph.ts";
import { bothWays, weighCutOffs } from "../../navigation/cut-nodes.ts";
import { flood, type Polygon } from "../../navigation/polygon.ts";
import { separateRoutes } from "../../navigation/separate-routes.ts";
import { type NavmeshPoint, walksFrom } from "../../navigation/walks.ts";
import { FACE_STEPS, type Vec3 } from "../../topology/space.ts";
import { most } from "../../util/lists.ts";
import { type FloorPlan, type PlanCell, toLevelCell } from "./floor-plan.ts";

/** Half the width of a portal between two cells, in cells: at least, and at a gate or a doorway. */
const MIN_PORTAL_HALF_WIDTH = 0.1;
const DOOR_HALF_WIDTH = 0.15;

export interface PlanMarker {
  readonly marker: MarkerSpec;
  readonly cell: number;
  readonly node: number;
}

/** A floor plan as a navmesh of one square for each cell that is walked on. Those squares are its nodes. */
export class PlanQuery {
  readonly plan: FloorPlan;
  readonly cellSize: Vec3;
  /** Each node's cell. */
  readonly cells: readonly number[];
  readonly #neighbours: readonly number[][];
  readonly #markers: readonly PlanMarker[];
  readonly #searches = new Map<number, ReturnType<typeof walksFrom>>();
  #polygons?: Polygon[];

  constructor(plan: FloorPlan) {
    this.plan = plan;
    this.cellSize = plan.space.facts.compiled.kit.cellSize;
    this.cells = [...plan.cells].flatMap(([cell, { use, joined, isGiven }]) =>
      use === "well" || (isGiven && joined.length === 0) ? [] : cell,
    );
    const nodes = new Map(this.cells.map((cell, node) => [cell, node]));
    this.#neighbours = this.cells.map((cell) =>
      this.#at(cell).joined.flatMap((next) => nodes.get(next) ?? []),
    );
    this.#markers = this.cells.flatMap((cell, node) =>
      this.#at(cell).markers.map((marker) => ({ marker, cell, node })),
    );
    plan.space.work += 4 * this.cells.length;
  }

  markers(word: string): PlanMarker[] {
    return this.#markers.filter(({ marker }) => namesMarker(word, marker));
  }

  cellsOf(word: string): Vec3[] {
    return this.markers(word).map(({ cell }) => toLevelCell(this.plan, cell));
  }

  pairs(from: string, to: string): [PlanMarker, PlanMarker][] {
    return this.markers(from).flatMap((start) =>
      this.markers(to).flatMap((goal): [PlanMarker, PlanMarker][] =>
        goal.node === start.node ? [] : [[start, goal]],
      ),
    );
  }

  routes(start: PlanMarker, goal: PlanMarker): number {
    this.plan.space.work += 2 * this.cells.length;
    return separateRoutes(this.#neighbours, start.node, goal.node).length;
  }

  reached(from: string): Set<number> {
    return flood(
      this.#navmesh(),
      this.markers(from)
        .slice(0, 1)
        .map(({ node }) => node),
    );
  }

  /** In metres, as `[start][goal]`. */
  walks(from: string, to: string): number[][] {
    return this.markers(from).map((start) =>
      this.markers(to)
        .filter(({ node }) => node !== start.node)
        .map((goal) => this.walk(start, goal)),
    );
  }

  walk(start: PlanMarker, goal: PlanMarker): number {
    const spot = ({ node, cell }: PlanMarker): NavmeshPoint => ({
      polygon: node,
      point: this.#pointIn(cell, 0, 0),
    });
    if (!this.#searches.has(start.node)) {
      this.#searches.set(start.node, walksFrom(this.#navmesh(), spot(start)));
      this.plan.space.work += 60 * this.cells.length;
    }
    return this.#searches.get(start.node)?.(spot(goal))?.length ?? Infinity;
  }

  largestDeadEnd(): number {
    return most(weighCutOffs(bothWays(this.#neighbours)));
  }

  #navmesh(): Polygon[] {
    const { space } = this.plan;
    const usualHalfWidth = Math.max(
      MIN_PORTAL_HALF_WIDTH,
      0.5 - space.facts.compiled.kit.agent.radius / this.cellSize[0],
    );
    this.#polygons ??= this.cells.map((cell, node) => ({
      vertices: [],
      links: this.#neighbours[node].map((to) => {
        const face = space.faceTo(cell, this.cells[to]);
        const [x, , z] = FACE_STEPS[face] ?? [0, 0, 0];
        const isDoor = space.hasThinWalls && (this.#at(cell).doorSides & (1 << face)) !== 0;
        const isNarrow = isDoor || [cell, this.cells[to]].some((end) => this.#at(end).use === "gate");
        const halfWidth = isNarrow ? DOOR_HALF_WIDTH : usualHalfWidth;
        const higher = space.y(this.cells[to]) - space.y(cell);
        const end = (side: number): Vec3 =>
          this.#pointIn(cell, x / 2 + side * z, z / 2 - side * x, Math.max(0, higher));
        return { to, left: end(halfWidth), right: end(-halfWidth) };
      }),
    }));
    return this.#polygons;
  }

  #at(cell: number): PlanCell {
    return this.plan.cells.get(cell) as PlanCell;
  }

  #pointIn(cell: number, dx: number, dz: number, dy = 0): Vec3 {
    const { space } = this.plan;
    return [
      (space.x(cell) + dx) * this.cellSize[0],
      (space.y(cell) + dy) * this.cellSize[1],
      (space.z(cell) + dz) * this.cellSize[2],
    ];
  }
}
