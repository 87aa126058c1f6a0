import { type CompiledKit, compileKit } from "../kit/compile.ts";
import { centreOfCell } from "../level/cells.ts";
import { type Level, toVariants } from "../level/placements.ts";
import { mainFloorOf } from "../navigation/module-floors.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import {
  areaOf,
  centreOf,
  connectedGroups,
  distanceBetween,
  flood,
  nearestPointOn,
} from "../navigation/polygon.ts";
import { collectSolids, type Solid } from "../navigation/triangles.ts";
import { type NavmeshPoint, type Walk, walksFrom } from "../navigation/walks.ts";
import { Grid } from "../topology/grid.ts";
import type { Vec3 } from "../topology/space.ts";
import { groupIndices } from "../util/grouping.ts";
import { createRouteMap, type RouteMap } from "./route-map.ts";

const NOTHING_CLOSED: ReadonlySet<number> = new Set();

/**
 * The questions that requirements ask of a finished level. Every answer comes from its placements and its
 * navmesh, none from the solver, so a level edited by hand is judged in the same way. Cells are grid indices.
 */
export class LevelQuery {
  readonly level: Level;
  readonly navmesh: Navmesh;
  readonly compiled: CompiledKit;
  readonly grid: Grid;
  /** Each cell's variant, or -1. */
  readonly variants: Int32Array;
  readonly solids: readonly Solid[];
  /** Each polygon's cell. */
  readonly cellOf: Int32Array;
  private readonly polygonsByCell: ReadonlyMap<number, readonly number[]>;
  private readonly spots = new Map<number, NavmeshPoint | undefined>();
  private latestSearch?: { from: number; walkTo: (goal: NavmeshPoint) => Walk | undefined };
  private readonly walks = new Map<string, Walk | undefined>();
  private readonly routeMaps = new Map<number, RouteMap>();

  constructor(level: Level, navmesh: Navmesh) {
    this.level = level;
    this.navmesh = navmesh;
    this.compiled = compileKit(level.kit);
    this.grid = new Grid(level.size);
    this.variants = toVariants(this.compiled, this.grid, level.placements).variants;
    this.solids = collectSolids(level);
    this.cellOf = Int32Array.from(navmesh.polygons, ({ cell }) => this.grid.indexOf(cell));
    this.polygonsByCell = groupIndices([...this.cellOf], (cell) => cell);
  }

  /** The anchor cell of each placement with this tag. */
  cellsTagged(tag: string): number[] {
    const isAnchor = (cell: number): boolean =>
      this.compiled.variants[this.variants[cell]].offset.every((at) => at === 0);
    return [...this.cellsCoveredBy(tag)].filter(isAnchor);
  }

  /** Every cell that a placement with this tag covers. */
  cellsCoveredBy(tag: string): Set<number> {
    const hasTag = this.compiled.variants.map(({ module }) => module.tags.includes(tag));
    const cells = new Set<number>();
    this.variants.forEach((variant, cell) => {
      if (variant >= 0 && hasTag[variant]) cells.add(cell);
    });
    return cells;
  }

  /** The cells as [x, y, z], each once. */
  coordinates(cells: Iterable<number>): Vec3[] {
    return [...new Set(cells)].map((cell) => this.grid.cellAt(cell));
  }

  polygonsIn(cell: number): readonly number[] {
    return this.polygonsByCell.get(cell) ?? [];
  }

  /** The polygons of a cell's ground, as opposed to the top or the inside of a crate that stands on it. */
  groundIn(cell: number): readonly number[] {
    const { polygons } = this.navmesh;
    const pieces = connectedGroups(polygons, this.polygonsIn(cell)).map((piece) => ({
      piece,
      area: piece.reduce((sum, polygon) => sum + areaOf(polygons[polygon]), 0),
      height: Math.min(...piece.map((polygon) => centreOf(polygons[polygon])[1])),
    }));
    return mainFloorOf(pieces, this.level.kit)?.piece ?? [];
  }

  /** Where a walker stands in a cell: on its ground, as near the centre as can be. */
  standingSpot(cell: number): NavmeshPoint | undefined {
    if (!this.spots.has(cell)) {
      const centre = centreOfCell(this.level, this.grid.cellAt(cell));
      const spots = this.groundIn(cell).map((polygon) => ({
        polygon,
        point: nearestPointOn(this.navmesh.polygons[polygon], centre),
      }));
      this.spots.set(
        cell,
        spots.sort((a, b) => distanceBetween(a.point, centre) - distanceBetween(b.point, centre))[0],
      );
    }
    return this.spots.get(cell);
  }

  /** The polygons that can be walked to from any of `starts` without entering a `closed` cell. */
  reachableFrom(starts: readonly number[], closed = NOTHING_CLOSED): Set<number> {
    const polygons = starts.flatMap((cell) => this.standingSpot(cell)?.polygon ?? []);
    return flood(this.navmesh.polygons, polygons, (polygon) => !closed.has(this.cellOf[polygon]));
  }

  /** The polygons that can be walked to from any spawn or entrance. Empty if the level has neither. */
  reachableByPlayers(): Set<number> {
    return this.reachableFrom([...this.cellsTagged("spawn"), ...this.cellsTagged("entrance")]);
  }

  /** Whether a cell's standing spot is among the polygons that `reachableFrom` gave. */
  isReached(reached: ReadonlySet<number>, cell: number): boolean {
    return reached.has(this.standingSpot(cell)?.polygon ?? -1);
  }

  /** The cells that the polygons lie in, each once. */
  cellsOf(polygons: Iterable<number>): number[] {
    return [...new Set(Array.from(polygons, (polygon) => this.cellOf[polygon]))];
  }

  /** The shortest complete walk. Asking for several from one cell in a row reuses one search. */
  walk(from: number, to: number): Walk | undefined {
    const key = `${from} ${to}`;
    const [start, goal] = [this.standingSpot(from), this.standingSpot(to)];
    if (start && goal && !this.walks.has(key)) {
      if (this.latestSearch?.from !== from)
        this.latestSearch = { from, walkTo: walksFrom(this.navmesh.polygons, start) };
      this.walks.set(key, this.latestSearch.walkTo(goal));
    }
    return this.walks.get(key);
  }

  /** The shortest walk that enters no `closed` cell. */
  walkAvoiding(from: number, to: number, closed: ReadonlySet<number>): Walk | undefined {
    const [start, goal] = [this.standingSpot(from), this.standingSpot(to)];
    return (
      start &&
      goal &&
      walksFrom(this.navmesh.polygons, start, (polygon) => !closed.has(this.cellOf[polygon]))(goal)
    );
  }

  /** The main routes: the largest set of walks that share no cell apart from their ends. Each is a list of cells. */
  routes(from: number, to: number): number[][] {
    const [start, goal] = [this.standingSpot(from), this.standingSpot(to)];
    if (!start || !goal) return [];
    let routeMap = this.routeMaps.get(start.polygon);
    if (!routeMap) {
      const reached = this.reachableFrom([from]);
      routeMap = createRouteMap(this.navmesh.polygons, reached, this.cellOf);
      for (const polygon of reached) this.routeMaps.set(polygon, routeMap);
    }
    return routeMap(start.polygon, goal.polygon);
  }
}
