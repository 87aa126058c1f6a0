import FlatQueue from "flatqueue";
import { isFlight, type LinkType } from "../../level/room-graph.ts";
import { type Random, scramble } from "../../solver/random.ts";
import { DOWN, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Owner } from "../graph/indexed-graph.ts";
import type { Flight } from "../kit/flights.ts";
import type { CellUse } from "../read-floor.ts";
import { type Arrangement, FREE, GIVEN, type Route } from "./arrangement.ts";

/** What a way costs, besides 1 for each cell. */
const COST = {
  /** Up to this much for each cell, at random, so that ways of equal length differ. */
  roughness: 0.6,
  bend: 1.1,
  /** For each step beyond `MAX_SIGHT_LINE` in one line, so that a player at one end cannot cover the whole way. */
  sightLine: 0.9,
  flight: 4,
  /** For a door in a room's corner, and for one in a cell that has a door or a marker already. */
  corner: 0.8,
  crowdedDoor: 5,
  /** For a cell that another link or room has already, where that is allowed. */
  sharing: 1.2,
  /** For a cell of given floor. A link should add a route, not retrace one that was there before. */
  given: 5,
  /** For a cell of something that would have to be ripped up. */
  ripping: 8,
  /** For each side of a cell that takes a way out from a room, and each link that still needs one. */
  blocking: 0.8,
  /** For a cell of a bridge that lies on the ground, and for each missing cell beside a wide link. */
  lowBridge: 1,
  narrow: 3,
};
/** What the estimate takes a cell to cost. Above 1, the search is quicker and the way may be slightly dearer. */
const GREED = 1.25;
/** A flight could only run into this many of the latest steps of its own way. */
const RECENT_NODES = 10;
/** In cells. */
const MAX_SIGHT_LINE = 6;

export interface RouteEnd {
  readonly owner: Owner;
  readonly cells: readonly number[];
}

export interface RouteRequest {
  readonly start: RouteEnd;
  readonly goal: RouteEnd;
  readonly kind?: LinkType;
  readonly minLength: number;
  readonly maxLength: number;
  /** The test for each gate's cell. They lie in a straight row, from the start. */
  readonly gates: readonly ((cell: number) => boolean)[];
  /** Whether it may use stairs that its ends do not call for. */
  readonly mayClimb: boolean;
  /** The rooms and links that it may run through, which must then be ripped up. */
  readonly mayRip?: (owner: Owner) => boolean;
  /** The cells that a wide link would also take beside one of its own. */
  readonly flank?: (cell: number) => readonly number[];
  /** The search gives up on ways that cost more. */
  readonly maxCost: number;
}

/** A state of the search: the way has come to a level cell. */
interface RouteNode {
  readonly cell: number;
  /** The face that it came in by, or -1 at the start. */
  readonly face: number;
  /** The cells of the link so far, and how many of them lie in the latest straight line. */
  readonly length: number;
  readonly straight: number;
  /** Whether it has the stairs, the height or the drop that its kind calls for. */
  readonly hasFeature: boolean;
  readonly cost: number;
  readonly previous?: RouteNode;
  /** The cells between `previous` and this one. */
  readonly via?: Via;
  /** The latest node with a `via`, this one included. */
  latestVia?: RouteNode;
}

interface Via {
  readonly use: CellUse;
  readonly steps: readonly number[];
  readonly well: readonly number[];
}

/** A* in three dimensions, in which stairs and drops are moves with a footprint. */
export function findRoute(
  arrangement: Arrangement,
  request: RouteRequest,
  random: Random,
): Route | undefined {
  return new RouteSearch(arrangement, request, random.nextSeed()).run();
}

class RouteSearch {
  readonly #arrangement: Arrangement;
  readonly #request: RouteRequest;
  readonly #salt: number;
  readonly #starts: ReadonlySet<number>;
  readonly #goals: ReadonlySet<number>;
  /** The goal's least and greatest x, then z. */
  readonly #bounds: readonly number[];
  readonly #goalStorey: number;
  readonly #flights: readonly Flight[];
  readonly #queue = new FlatQueue<RouteNode>();
  readonly #cheapest = new Map<number, number>();
  /** The cells reached by ways that still lacked length or their feature. Only there could a way gain by crossing itself. */
  readonly #unfinished = new Set<number>();

  constructor(arrangement: Arrangement, request: RouteRequest, salt: number) {
    const { space } = arrangement;
    const { start, goal, kind, mayClimb } = request;
    this.#arrangement = arrangement;
    this.#request = request;
    this.#salt = salt;
    this.#starts = new Set(start.cells);
    this.#goals = new Set(goal.cells);
    this.#bounds = space.boundsOf(goal.cells);
    this.#goalStorey = space.y(goal.cells[0]);
    const climbs =
      mayClimb || isFlight(kind) || kind === "bridge" || space.y(start.cells[0]) !== space.y(goal.cells[0]);
    const flights = climbs && space.storeys > 1 ? space.facts.flights : [];
    const runOf = ({ steps, end }: Flight): number => steps.length / Math.abs(end[1]);
    const longest = Math.max(...flights.map(runOf));
    this.#flights = kind === "ramp" ? flights.filter((flight) => runOf(flight) === longest) : flights;
  }

  run(): Route | undefined {
    const { space } = this.#arrangement;
    const { start, kind } = this.#request;
    const hasFeature = !isFlight(kind) && kind !== "bridge" && kind !== "drop";
    for (const cell of start.cells) {
      const cost = this.#doorCost(cell, this.#starts);
      this.#expand({ cell, face: -1, length: 0, straight: 0, hasFeature, cost });
    }
    for (let node = this.#queue.pop(); node; node = this.#queue.pop()) {
      if (this.#goals.has(node.cell)) return toRoute(node);
      space.work += 4 + this.#flights.length;
      if (node.cost <= (this.#cheapest.get(this.#keyOf(node.cell, node.length, node.hasFeature)) ?? 0)) {
        this.#expand(node);
      }
    }
    return undefined;
  }

  #expand(node: RouteNode): void {
    const arrangement = this.#arrangement;
    const { space } = arrangement;
    const { gates, start, goal, kind } = this.#request;
    const isStart = node.face < 0;
    // A cell in the goal's wall is its doorway, and the last of a row of gates is crossed in a straight line.
    const goesStraight =
      !isStart && (node.length <= gates.length || arrangement.isInWallOf(node.cell, goal.owner));
    for (const face of SIDES) {
      if (isStart ? !arrangement.mayLeave(node.cell, face) : face === reverse(node.face)) continue;
      if (goesStraight && face !== node.face) continue;
      const next = space.beside(node.cell, face);
      if (
        next >= 0 &&
        !(this.#unfinished.has(next) && hasVisited(node, [next], Infinity)) &&
        space.canPass(node.cell, face)
      )
        this.#arrive(node, next, face);
      if (kind === "drop" && !node.hasFeature && node.length >= gates.length)
        this.#cross(node, { use: "shaft", steps: [next], well: [] }, space.beside(next, DOWN));
    }
    if (node.length < gates.length) return;
    for (const flight of this.#flights) {
      const { steps, well, end } = flight;
      const landing = space.offset(node.cell, end);
      const first = landing < 0 || space.floorable[landing] === 0 ? -1 : space.offset(node.cell, steps[0]);
      if (
        first < 0 ||
        this.#obstacleCost(arrangement.owners[first]) === Infinity ||
        !this.#mayGain(node, landing)
      )
        continue;
      const face = space.faceTo(node.cell, first);
      if (isStart ? !arrangement.mayLeave(node.cell, face) : goesStraight && face !== node.face) continue;

      if (!this.#request.mayRip && !arrangement.fitsFlight(flight, node.cell, start.owner, goal.owner))
        continue;
      // Headroom above the top of the level needs no cell.
      const inside = well.filter((offset) => space.y(node.cell) + offset[1] < space.storeys);
      this.#cross(
        node,
        { use: "stairs", steps: space.offsetAll(node.cell, steps), well: space.offsetAll(node.cell, inside) },
        landing,
      );
    }
  }

  /** A quick test that spares most flights: a cell that was reached as cheaply before gains nothing from one. */
  #mayGain({ cost, length, hasFeature }: RouteNode, landing: number): boolean {
    const known = hasFeature && this.#cheapest.get(this.#keyOf(landing, length + 2, true));
    return !known || cost + COST.flight + 2 < known;
  }

  /** Goes over stairs or through a shaft, if their cells can be had. */
  #cross(node: RouteNode, via: Via, landing: number): void {
    const { start, goal } = this.#request;
    if (landing < 0) return;
    let cost = COST.flight + via.steps.length;
    for (const cell of via.steps)
      cost += this.#obstacleCost(this.#arrangement.obstacleTo(via.use, cell, start.owner, goal.owner));
    for (const cell of via.well)
      cost += this.#obstacleCost(this.#arrangement.obstacleTo("well", cell, start.owner, goal.owner));
    if (cost === Infinity || hasVisited(node, via.steps.concat(via.well), RECENT_NODES)) return;
    const { space } = this.#arrangement;
    const last = via.steps[via.steps.length - 1];
    this.#arrive(node, landing, space.faceTo(via.use === "shaft" ? node.cell : last, landing), via, cost);
  }

  #arrive(previous: RouteNode, cell: number, face: number, via?: Via, viaCost = 0): void {
    const { space } = this.#arrangement;
    const { kind, minLength, maxLength, maxCost } = this.#request;
    const isGoal = this.#goals.has(cell);
    const length = previous.length + (via?.steps.length ?? 0) + (isGoal ? 0 : 1);
    const isHigh = space.y(cell) > space.floorStoreys[0];
    const hasFeature =
      previous.hasFeature ||
      (kind === "bridge" ? isHigh && !isGoal : via?.use === (kind === "drop" ? "shaft" : "stairs"));
    const remaining = this.#cellsToGoal(cell);
    if (length + Math.max(0, remaining - 1) > maxLength) return;
    if (isGoal && (length < minLength || !hasFeature)) return;
    if (isGoal && via?.use !== "shaft" && !this.#arrangement.mayLeave(cell, reverse(face))) return;

    const straight = face === previous.face && !via ? previous.straight + 1 : 1;
    const cost =
      previous.cost +
      viaCost +
      (isGoal ? this.#doorCost(cell, this.#goals) : this.#cellCost(previous, cell, face, length)) +
      (previous.face >= 0 && face !== previous.face ? COST.bend : 0) +
      (straight > MAX_SIGHT_LINE && this.#arrangement.hasThickWalls ? COST.sightLine : 0) +
      (kind === "bridge" && !isHigh ? COST.lowBridge : 0);
    const key = this.#keyOf(cell, length, hasFeature);
    if (cost + remaining > maxCost || cost >= (this.#cheapest.get(key) ?? Infinity)) return;
    for (let at = previous.latestVia; at?.via; at = at.previous?.latestVia)
      if (at.via.steps.includes(cell) || at.via.well.includes(cell)) return;
    this.#cheapest.set(key, cost);
    if (length <= minLength || !hasFeature) this.#unfinished.add(cell);
    const climb = space.y(cell) === this.#goalStorey ? 0 : COST.flight;
    const estimate = cost + climb + GREED * Math.max(remaining, minLength - length);
    const node: RouteNode = { cell, face, length, straight, hasFeature, cost, previous, via };
    node.latestVia = via ? node : previous.latestVia;
    this.#queue.push(node, estimate);
  }

  #cellCost(previous: RouteNode, cell: number, face: number, length: number): number {
    const arrangement = this.#arrangement;
    const { start, goal, gates, flank } = this.#request;
    const gate = length <= gates.length ? gates[length - 1] : undefined;
    if (this.#starts.has(cell) || gate?.(cell) === false) return Infinity;
    let cost =
      1 + this.#obstacleCost(arrangement.obstacleTo(gate ? "gate" : "floor", cell, start.owner, goal.owner));
    if (cost === Infinity) return cost;
    if (previous.face >= 0 && arrangement.isInWallOf(cell, start.owner)) return Infinity;
    if (arrangement.isInWallOf(cell, goal.owner) && !this.#goals.has(arrangement.space.beside(cell, face)))
      return Infinity;

    const owner = arrangement.owners[cell];
    if (owner !== FREE) cost += owner === GIVEN ? COST.given : COST.sharing;
    for (const side of SIDES) {
      const beside = arrangement.space.beside(cell, side);
      const other = beside < 0 ? FREE : arrangement.owners[beside];
      // The link's own rooms count too, apart from the side that it leaves or enters by.
      if (other >= 0)
        cost +=
          COST.blocking *
          Math.max(
            0,
            arrangement.countWaiting(other) - Number(other === start.owner || other === goal.owner),
          );
    }
    for (const other of flank?.(cell) ?? []) {
      const obstacle = arrangement.obstacleToFloor(other, start.owner, goal.owner);
      if (obstacle !== FREE && obstacle !== start.owner && obstacle !== goal.owner) cost += COST.narrow;
    }
    return cost + this.#roughnessAt(cell);
  }

  #doorCost(cell: number, room: ReadonlySet<number>): number {
    const arrangement = this.#arrangement;
    const { space } = arrangement;
    const walls = SIDES.filter((face) => !room.has(space.beside(cell, face))).length;
    const own = arrangement.roomOf(arrangement.owners[cell]);
    const isCrowded =
      own?.links.some((link) => {
        const path = arrangement.routes.get(link)?.path;
        return path?.[0] === cell || path?.at(-1) === cell;
      }) || own?.markers.some((marker) => marker.cell && space.grid.indexOf(marker.cell) === cell);
    return (walls > 1 ? COST.corner : 0) + (isCrowded ? COST.crowdedDoor : 0) + this.#roughnessAt(cell);
  }

  #obstacleCost(obstacle: Owner): number {
    if (obstacle === FREE) return 0;
    return obstacle >= 0 && this.#request.mayRip?.(obstacle) ? COST.ripping : Infinity;
  }

  #roughnessAt(cell: number): number {
    return ((scramble(cell + this.#salt) >>> 0) / 2 ** 32) * COST.roughness;
  }

  #cellsToGoal(cell: number): number {
    const { space } = this.#arrangement;
    const x = space.x(cell);
    const z = space.z(cell);
    const bounds = this.#bounds;
    return Math.max(0, bounds[0] - x, x - bounds[1]) + Math.max(0, bounds[2] - z, z - bounds[3]);
  }

  /** Until a way is long enough, a longer way to a cell is no worse than a shorter one. */
  #keyOf(cell: number, length: number, hasFeature: boolean): number {
    const { minLength } = this.#request;
    return (cell * (minLength + 2) + Math.min(length, minLength + 1)) * 2 + Number(hasFeature);
  }
}

/** Whether the last `count` nodes of a way take one of the cells. */
function hasVisited(last: RouteNode, cells: readonly number[], count: number): boolean {
  for (let node: RouteNode | undefined = last; node && count-- > 0; node = node.previous) {
    if (cells.includes(node.cell)) return true;
    if (node.via)
      for (const cell of cells)
        if (node.via.steps.includes(cell) || node.via.well.includes(cell)) return true;
  }
  return false;
}

/** The cells of the gates come out as floor: the caller knows how many there are. */
function toRoute(last: RouteNode): Route {
  const path: number[] = [];
  const uses = new Map<number, CellUse>();
  for (let node: RouteNode | undefined = last; node; node = node.previous) {
    const { cell, via, previous } = node;
    path.push(cell, ...(via?.steps.toReversed() ?? []));
    if (previous && node !== last) uses.set(cell, "floor");
    for (const step of via?.steps ?? []) uses.set(step, via?.use ?? "stairs");
    for (const above of via?.well ?? []) uses.set(above, "well");
  }
  path.reverse();
  return { path, uses, edges: path.slice(1).map((cell, at) => [path[at], cell]) };
}
