import type { LinkSpec } from "../../level/room-graph.ts";
import { FACE_STEPS, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { GraphLink } from "../graph/indexed-graph.ts";
import type { Flight } from "../kit/flights.ts";
import type { CellUse } from "../read-floor.ts";
import { type Arrangement, FREE, type Route } from "./arrangement.ts";
import { listStations, type Station } from "./stations.ts";
import { columnOf, type Trace, traceLink } from "./trace-link.ts";

const COST = {
  flight: 10,
  /** For each cell of a flight: against long ones in stairs, and for them in a ramp. */
  length: 1,
  /** For a flight at the link's very end. Less towards its middle. */
  offCentre: 1,
  /** For each cell of a bridge that lies on the ground. */
  lowBridge: 30,
};

/** The cheapest way to have come to a station on a storey. */
interface Climb {
  readonly station: number;
  readonly storey: number;
  readonly cost: number;
  readonly previous?: Climb;
  /** What led here from `previous`, if not level floor. */
  readonly flight?: Flight;
}

/** The way of a link that has a `via`, with the fewest flights that keep it clear of all that it crosses. Nothing is changed yet. */
export function drawRoute(
  arrangement: Arrangement,
  link: GraphLink,
  spec: LinkSpec = link.spec,
): Route | undefined {
  const { space, rooms } = arrangement;
  const [from, to] = [link.from, link.to].map(
    (room) => new Set(rooms.get(room)?.cells.map((cell) => columnOf(space, cell))),
  );
  const trace = traceLink(space, spec, from, to);
  if (!trace) return undefined;
  const drawing = new RouteDrawing(arrangement, link, spec, trace, listStations(space, trace, from, to));
  const climb = drawing.findClimb();
  return climb && drawing.toRoute(climb);
}

class RouteDrawing {
  readonly #arrangement: Arrangement;
  readonly #link: GraphLink;
  readonly #kind: LinkSpec["kind"];
  readonly #trace: Trace;
  readonly #stations: readonly Station[];
  /** The storeys of the two rooms. */
  readonly #ends: readonly number[];

  constructor(
    arrangement: Arrangement,
    link: GraphLink,
    { kind }: LinkSpec,
    trace: Trace,
    stations: Station[],
  ) {
    this.#arrangement = arrangement;
    this.#link = link;
    this.#kind = kind;
    this.#trace = trace;
    this.#stations = stations;
    this.#ends = [link.from, link.to].map((room) =>
      arrangement.space.y(arrangement.rooms.get(room)?.cells[0] ?? 0),
    );
  }

  findClimb(): Climb | undefined {
    const { space } = this.#arrangement;
    const count = this.#stations.length;
    const best = Array.from({ length: count + 1 }, () => new Map<number, Climb>());
    const offer = (climb: Climb): void => {
      if (climb.cost < (best[climb.station].get(climb.storey)?.cost ?? Infinity))
        best[climb.station].set(climb.storey, climb);
    };
    offer({ station: 0, storey: this.#ends[0], cost: 0 });
    for (const [station, { columns }] of this.#stations.entries()) {
      for (const previous of best[station].values()) {
        const { storey, cost } = previous;
        const isLow = this.#kind === "bridge" && storey <= space.floorStoreys[0];
        if (columns.every((column) => this.#isFree("floor", this.#cellAt(column, storey))))
          offer({ station: station + 1, storey, cost: cost + Number(isLow) * COST.lowBridge, previous });
        for (const flight of this.#kind === "drop" ? [] : space.facts.flights) {
          if (!this.#fits(flight, station, storey)) continue;
          const { length } = flight.steps;
          const own =
            COST.flight +
            COST.length * length * (this.#kind === "ramp" ? -1 : 1) +
            (COST.offCentre * Math.abs(2 * station + length - count)) / count;
          offer({
            station: station + length,
            storey: storey + flight.end[1],
            cost: cost + own,
            previous,
            flight,
          });
        }
        space.work += columns.length;
      }
    }
    return best[count].get(this.#ends[this.#kind === "drop" ? 0 : 1]);
  }

  toRoute(last: Climb): Route | undefined {
    const { space, owners } = this.#arrangement;
    const { line, mouths, slanted } = this.#trace;
    const uses = new Map<number, CellUse>();
    const edges: [number, number][] = [];
    const path = [this.#cellAt(line[0], this.#ends[0])];
    /** The cell that is walked through in each column. */
    const walked = new Map<number, number>();
    const lanes: { first: number; last: number; face: number }[] = [];
    for (const { previous, flight } of chainTo(last)) {
      if (!previous) continue;
      const { columns, face = 0 } = this.#stations[previous.station];
      for (const [lane, column] of columns.entries()) {
        const foot = flight && this.#footOf(column, face, previous.storey);
        const cells = flight
          ? space.offsetAll(Number(foot), flight.steps)
          : [this.#cellAt(column, previous.storey)];
        for (const cell of cells) {
          uses.set(cell, flight ? "stairs" : "floor");
          walked.set(columnOf(space, cell), cell);
        }
        for (const cell of flight ? space.offsetAll(Number(foot), flight.well) : [])
          if (cell >= 0) uses.set(cell, "well");
        if (lane === 0) path.push(...cells);
        edges.push(...cells.slice(1).map((cell, at): [number, number] => [cells[at], cell]));
        if (flight) lanes.push({ first: cells[0], last: cells[cells.length - 1], face });
      }
    }

    const beyond = (cell: number, face: number, end: number): number => {
      const column = columnOf(space, space.beside(cell, face));
      return walked.get(column) ?? this.#cellAt(column, this.#ends[end]);
    };
    for (const lane of lanes)
      edges.push(
        [beyond(lane.first, reverse(lane.face), 0), lane.first],
        [lane.last, beyond(lane.last, lane.face, 1)],
      );
    const { from, to } = this.#link;
    const starts = [...mouths].map((column) => this.#cellAt(column, this.#ends[0]));
    const floors = [...uses.keys()].filter((cell) => uses.get(cell) === "floor");
    for (const cell of [...floors, ...starts.filter((own) => owners[own] === from.owner)]) {
      for (const next of SIDES.map((face) => space.beside(cell, face))) {
        const isRoom = owners[next] === to.owner || (owners[next] === from.owner && uses.has(cell));
        const isOpen = uses.has(cell) ? true : mouths.has(columnOf(space, next));
        if ((uses.get(next) === "floor" && next > cell && uses.has(cell)) || (isRoom && isOpen))
          edges.push([cell, next]);
      }
    }
    path.push(this.#cellAt(line[line.length - 1], this.#ends[1]));
    const route = { path, uses, edges, cut: floors.filter((cell) => slanted.has(columnOf(space, cell))) };
    return this.#kind === "drop" ? this.#withLedge(route, [...floors, ...starts]) : route;
  }

  /** Adds a shaft over each cell of the lower room that the link's end leads straight on to. */
  #withLedge(route: Route & { uses: Map<number, CellUse> }, upper: readonly number[]): Route | undefined {
    const { space, owners } = this.#arrangement;
    const { line, mouths } = this.#trace;
    const { from, to } = this.#link;
    const face = space.faceTo(line[line.length - 2], line[line.length - 1]);
    const falls = upper.flatMap((cell): [number, number][] => {
      const shaft = space.beside(cell, face);
      const landing = this.#cellAt(columnOf(space, shaft), this.#ends[1]);
      const isFloor = route.uses.get(cell) === "floor" || owners[cell] === from.owner;
      const isOver = shaft >= 0 && mouths.has(columnOf(space, shaft)) && owners[landing] === to.owner;
      if (!isFloor || !isOver || !this.#isFree("shaft", shaft)) return [];
      route.uses.set(shaft, "shaft");
      return [
        [cell, shaft],
        [shaft, landing],
      ];
    });
    return falls.length > 0 ? { ...route, edges: [...route.edges, ...falls] } : undefined;
  }

  /** Whether a flight runs straight along the stations from this one on, in every lane. */
  #fits(flight: Flight, station: number, storey: number): boolean {
    const { space } = this.#arrangement;
    const { columns, face } = this.#stations[station];
    const { steps, end } = flight;
    if (face === undefined) return false;
    const [x, , z] = FACE_STEPS[face];
    const isStraight = [...steps, end].every(
      (step, at) => step[0] === x * (at + 1) && step[2] === z * (at + 1),
    );
    const rows = this.#stations.slice(station, station + steps.length);
    if (!isStraight || rows.length < steps.length || storey + end[1] < 0 || storey + end[1] >= space.storeys)
      return false;
    if (rows.some((row) => row.face !== face || row.columns.length !== columns.length)) return false;
    return columns.every((column) => {
      const foot = this.#footOf(column, face, storey);
      const { from, to } = this.#link;
      return this.#arrangement.fitsFlight(flight, foot, from.owner, to.owner);
    });
  }

  #isFree(use: CellUse, cell: number): boolean {
    return this.#arrangement.obstacleTo(use, cell, this.#link.from.owner, this.#link.to.owner) === FREE;
  }

  #footOf(column: number, face: number, storey: number): number {
    return this.#arrangement.space.beside(this.#cellAt(column, storey), reverse(face));
  }

  #cellAt(column: number, storey: number): number {
    const { space } = this.#arrangement;
    return space.at(space.x(column), storey, space.z(column));
  }
}

function chainTo(last: Climb): Climb[] {
  return last.previous ? [...chainTo(last.previous), last] : [last];
}
