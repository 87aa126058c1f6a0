import { type CompiledKit, compileKit } from "../kit/compile.ts";
import { centreOfCell } from "../level/cells.ts";
import { coveredCells, type Level, toVariants } from "../level/placements.ts";
import { mainFloorOf } from "../navigation/module-floors.ts";
import type { Navmesh } from "../navigation/navmesh.ts";
import type { Obstacle } from "../navigation/obstacles.ts";
import {
  areaOf,
  centreOf,
  connectedGroups,
  distanceBetween,
  flood,
  nearestPointOn,
} from "../navigation/polygon.ts";
import { cellOf, type SpanGraph, strictGraphOf } from "../navigation/span-graph.ts";
import { collectSolids, type Solid } from "../navigation/triangles.ts";
import { type NavmeshPoint, type Walk, walksFrom } from "../navigation/walks.ts";
import { Grid } from "../topology/grid.ts";
import type { Vec3 } from "../topology/space.ts";
import { groupIndices } from "../util/grouping.ts";
import { type CellMarker, findMarkersNamed, narrowToTagged } from "./find-markers.ts";
import { ReachedFloor } from "./reached-floor.ts";
import { createRouteMap, findMainRoutes, type RouteMap } from "./route-map.ts";
import { NOTHING_CLOSED, SpanQuery } from "./span-query.ts";

/** Pieces of ground that are at least this share of the largest are as likely to be the one that is meant. */
const COMPARABLE_AREA = 0.5;
/** Enough for two spawns and two sites. */
const MAX_KEPT_SEARCHES = 4;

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
  /** Each polygon's cell. */
  readonly cellOf: Int32Array;
  private readonly tagged: Level;
  private readonly polygonsByCell: ReadonlyMap<number, readonly number[]>;
  private readonly markers = new Map<string, readonly CellMarker[]>();
  private readonly spots = new Map<number, NavmeshPoint | undefined>();
  private readonly searches = new Map<number, (goal: NavmeshPoint) => Walk | undefined>();
  private readonly walks = new Map<string, Walk | undefined>();
  private readonly routeMaps = new Map<number, RouteMap>();
  private readonly obstacles = new Map<string, Obstacle>();
  private readonly floors = new Map<string, ReachedFloor>();
  private strictGraph?: SpanGraph;
  private spanQuery?: SpanQuery;
  private drawn?: readonly Solid[];

  /** `graph` is the one that the navmesh was made from. Without it, one is built if a question needs it. */
  constructor(level: Level, navmesh: Navmesh, graph?: SpanGraph) {
    this.strictGraph = graph;
    this.level = level;
    this.tagged = narrowToTagged(level);
    this.navmesh = navmesh;
    this.compiled = compileKit(level.kit);
    this.grid = new Grid(level.size);
    this.variants = toVariants(this.compiled, this.grid, level.placements).variants;
    this.cellOf = Int32Array.from(navmesh.polygons, ({ cell }) => this.grid.indexOf(cell));
    this.polygonsByCell = groupIndices([...this.cellOf], (cell) => cell);
  }

  private get graph(): SpanGraph {
    this.strictGraph ??= strictGraphOf(this.level);
    return this.strictGraph;
  }

  get solids(): readonly Solid[] {
    return this.graph.layout.solids;
  }

  get spans(): SpanQuery {
    this.spanQuery ??= new SpanQuery(this.graph, (cell) => this.standingSpot(cell));
    return this.spanQuery;
  }

  /** What stops a line of sight. */
  get drawnSolids(): readonly Solid[] {
    this.drawn ??= collectSolids(this.level, "sight", this.graph.layout.shown);
    return this.drawn;
  }

  /** The markers and tagged modules that a requirement's word names, in the order of their cells. */
  markersNamed(word: string): readonly CellMarker[] {
    const markers = this.markers.get(word) ?? findMarkersNamed(this.tagged, this.grid, word);
    this.markers.set(word, markers);
    return markers;
  }

  /** The cell of each marker with this tag. For a tagged module, it is the anchor. */
  cellsTagged(tag: string): number[] {
    return [...new Set(this.markersNamed(tag).map(({ cell }) => cell))];
  }

  /** Every cell that a marker or a module with this tag covers. */
  cellsCoveredBy(tag: string): Set<number> {
    return new Set(this.markersNamed(tag).flatMap((marker) => this.cellsUnder(marker)));
  }

  /** Whether the module that a marker stands on has its tag too. */
  isOnOwnModule({ cell, tag }: CellMarker): boolean {
    return this.compiled.variants[this.variants[cell]]?.module.tags.includes(tag) ?? false;
  }

  /** A marker's cell, or all the cells of its module if that has its tag. */
  cellsUnder(marker: CellMarker): number[] {
    if (!this.isOnOwnModule(marker)) return [marker.cell];
    const { module, turns, mirrored, offset } = this.compiled.variants[this.variants[marker.cell]];
    const [x, y, z] = this.grid.cellAt(marker.cell).map((at, axis) => at - offset[axis]);
    const cells = coveredCells(this.compiled, { cell: [x, y, z], module: module.name, turns, mirrored });
    return cells.map((cell) => this.grid.indexOf(cell));
  }

  /** The cells as [x, y, z], each once. */
  coordinates(cells: Iterable<number>): Vec3[] {
    return [...new Set(cells)].map((cell) => this.grid.cellAt(cell));
  }

  polygonsIn(cell: number): readonly number[] {
    return this.polygonsByCell.get(cell) ?? [];
  }

  /** In square metres. */
  areaOf(polygons: readonly number[]): number {
    return polygons.reduce((sum, polygon) => sum + areaOf(this.navmesh.polygons[polygon]), 0);
  }

  /** Where a walker stands in a cell: on its ground, as near the centre as can be. */
  standingSpot(cell: number): NavmeshPoint | undefined {
    if (!this.spots.has(cell)) this.spots.set(cell, this.findStandingSpot(cell));
    return this.spots.get(cell);
  }

  private findStandingSpot(cell: number): NavmeshPoint | undefined {
    const { size, kit } = this.level;
    const centre = centreOfCell(this.level, this.grid.cellAt(cell));
    const spot = this.nearestSpot(this.groundIn(cell), centre);
    const height = spot?.point[1] ?? Infinity;
    if (height < centre[1] + kit.agent.height) return spot;
    const beside = this.spans.floorAround(cell, height - kit.agent.height);
    if (beside) return this.nearestSpot(this.polygonsIn(cellOf(beside)), this.spans.pointOf(beside)) ?? spot;
    // The top of a module that fills its cell lies in the cell above.
    const top = spot ?? this.nearestSpot(this.groundIn(cell + size[0] * size[2]), centre);
    return spot ?? (top && this.isOwnTop(cell, top) ? top : undefined);
  }

  private isOwnTop(cell: number, { point }: NavmeshPoint): boolean {
    return this.solids.some(
      ({ placement, bounds }) =>
        this.grid.indexOf(placement.cell) === cell && bounds.max.y >= point[1] - this.level.kit.agent.climb,
    );
  }

  private nearestSpot(polygons: readonly number[], target: Vec3): NavmeshPoint | undefined {
    return polygons
      .map((polygon) => ({ polygon, point: nearestPointOn(this.navmesh.polygons[polygon], target) }))
      .sort((a, b) => distanceBetween(a.point, target) - distanceBetween(b.point, target))[0];
  }

  /**
   * The polygons of a cell's ground, as opposed to the top of a crate that stands on it. Where something cuts the
   * ground into like pieces, it is the one that leads to the most floor.
   */
  private groundIn(cell: number): readonly number[] {
    const { polygons } = this.navmesh;
    const pieces = connectedGroups(polygons, this.polygonsIn(cell)).map((piece) => ({
      piece,
      area: this.areaOf(piece),
      height: Math.min(...piece.map((polygon) => centreOf(polygons[polygon])[1])),
    }));
    const main = mainFloorOf(pieces, this.level.kit);
    if (!main) return [];
    const alike = pieces.filter(
      ({ area, height }) =>
        area >= COMPARABLE_AREA * main.area && Math.abs(height - main.height) <= this.level.kit.agent.climb,
    );
    if (alike.length === 1) return main.piece;
    return alike
      .map(({ piece, area }) => ({ piece, area, leadsTo: flood(polygons, piece).size }))
      .sort((a, b) => b.leadsTo - a.leadsTo || b.area - a.area)[0].piece;
  }

  /** The polygons that can be walked to from any of `starts` without entering a `closed` cell. */
  reachableFrom(starts: readonly number[], closed = NOTHING_CLOSED): Set<number> {
    const polygons = starts.flatMap((cell) => this.standingSpot(cell)?.polygon ?? []);
    return flood(this.navmesh.polygons, polygons, (polygon) => !closed.has(this.cellOf[polygon]));
  }

  /** The floor that can be walked to from any of `starts`. */
  floorFrom(starts: readonly number[]): ReachedFloor {
    const floor =
      this.floors.get(`${starts}`) ??
      new ReachedFloor(this.level.kit, this.navmesh.polygons, this.reachableFrom(starts), (cell) =>
        this.standingSpot(cell),
      );
    this.floors.set(`${starts}`, floor);
    return floor;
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
    const goal = this.standingSpot(to);
    if (goal && !this.walks.has(key)) this.walks.set(key, this.walkToSpot(from, goal));
    return this.walks.get(key);
  }

  /** Like `walk`, to any point of the navmesh. */
  walkToSpot(from: number, goal: NavmeshPoint): Walk | undefined {
    const start = this.standingSpot(from);
    if (!start) return undefined;
    const walkTo = this.searches.get(from) ?? walksFrom(this.navmesh.polygons, start);
    const [oldest] = this.searches.set(from, walkTo).keys();
    if (this.searches.size > MAX_KEPT_SEARCHES) this.searches.delete(oldest);
    return walkTo(goal);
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

  /** Why there is no walk between two cells. */
  obstacleBetween(from: number, to: number): Obstacle {
    const [start, goal] = [from, to].map((cell) => ({ cell, spot: this.standingSpot(cell) }));
    const obstacle = this.obstacles.get(`${from} ${to}`) ?? this.spans.obstacleBetween(start, goal);
    this.obstacles.set(`${from} ${to}`, obstacle);
    return obstacle;
  }

  /** The main routes: the largest set of walks that share no cell apart from their ends. Each is a list of cells. */
  routes(from: number, to: number): number[][] {
    const [start, goal] = [this.standingSpot(from), this.standingSpot(to)];
    return start && goal ? findMainRoutes(this.routeMapFrom(start), start.polygon, goal.polygon) : [];
  }

  /** A map of the floor that holds all that can be walked to from a spot. */
  routeMapFrom({ polygon: start }: NavmeshPoint): RouteMap {
    const known = this.routeMaps.get(start);
    if (known) return known;
    const reached = flood(this.navmesh.polygons, [start]);
    const routeMap = createRouteMap(this.level, this.navmesh.polygons, reached, this.cellOf);
    for (const polygon of reached) this.routeMaps.set(polygon, routeMap);
    return routeMap;
  }
}
