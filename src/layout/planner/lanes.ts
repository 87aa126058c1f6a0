import TinyQueue from "tinyqueue";
import type { Random } from "../../solver/random.ts";
import { FACES, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Hub } from "./rooms.ts";
import { LANE, type Sketch } from "./sketch.ts";

/** The costs of a lane in the search, besides 1 for each step. */
const COST = {
  /** Up to this much for each cell, at random, so that lanes of equal length differ. */
  roughness: 0.9,
  bend: 1.1,
  /** For each cell of another lane or room that a new cell touches, so that blocks of houses fit between them. */
  crowding: 0.9,
  /** For a cell that has a floor in the plan already. */
  sharing: 0.6,
  /** For each step beyond `MAX_SIGHT_LINE` in one line, so that a player at one end cannot cover the whole lane. */
  sightLine: 1.6,
  /** For a cell of given floor, instead of 1. A lane should add a route, not retrace one that was there before. */
  given: 6,
};
/** In cells. */
const MAX_SIGHT_LINE = 6;
const WIDE_LANE_CHANCE = 0.4;

/** A state of the A* search: a cell and the heading in which it was entered. */
interface LaneSearchNode {
  readonly cell: number;
  /** The heading, or -1 at the start. */
  readonly face: number;
  /** How many floor cells lie in a straight line behind it. */
  readonly sightLine: number;
  readonly cost: number;
  readonly estimate: number;
  readonly previous?: LaneSearchNode;
}

/** Draws a lane between each pair of hubs that can have one. Returns each lane's cells, with both ends in the hubs. */
export function drawLanes(
  sketch: Sketch,
  pairs: readonly (readonly [Hub, Hub])[],
  random: Random,
): number[][] {
  const roughness = new Float32Array(sketch.ground.cellCount).map(() => random.next() * COST.roughness);
  return pairs.flatMap(([from, to]) => {
    const lane = findLane(sketch, from, to, roughness);
    lane.forEach((cell, index) => {
      if (!sketch.isFloor(cell)) sketch.paint(cell, "lane", LANE);
      if (index > 0) sketch.join(lane[index - 1], cell);
    });
    return lane.length > 0 ? [lane] : [];
  });
}

/** A* over cells and headings. Empty if there is no way. */
function findLane(sketch: Sketch, from: Hub, to: Hub, roughness: Float32Array): number[] {
  const { ground } = sketch;
  const ends = new Set([...from.cells, ...to.cells]);
  const goalRadius = Math.max(...to.cells.map((cell) => ground.distance(cell, to.centre)));
  const entryCosts = new Float32Array(ground.cellCount);
  const entryCostOf = (cell: number): number => {
    if (ends.has(cell)) return 1;
    if (sketch.given.has(cell)) return COST.given;
    if (sketch.isFloor(cell)) return 1 + COST.sharing + COST.roughness;
    const nearbyFloor = ground
      .around(cell)
      .filter((near) => sketch.isFloor(near) && sketch.allowsLane(near) && !ends.has(near));
    return 1 + roughness[cell] + nearbyFloor.length * COST.crowding;
  };

  const queue = new TinyQueue<LaneSearchNode>(
    from.cells.map((cell) => ({ cell, face: -1, sightLine: 0, cost: 0, estimate: 0 })),
    (a, b) => a.estimate - b.estimate,
  );
  const cheapest = new Float32Array(ground.cellCount * FACES.length).fill(Number.POSITIVE_INFINITY);
  for (let node = queue.pop(); node; node = queue.pop()) {
    if (to.cells.includes(node.cell)) return cellsUpTo(node);
    for (const face of SIDES) {
      const cell = ground.beside(node.cell, face);
      if (!sketch.allowsLane(cell) || sketch.isShut(node.cell, face) || !ground.canPass(node.cell, face))
        continue;
      entryCosts[cell] ||= entryCostOf(cell);
      const sightLine =
        1 + (node.face === face ? node.sightLine : floorCellsInLine(sketch, node.cell, reverse(face)));
      const ahead = to.cells.includes(cell) ? floorCellsInLine(sketch, cell, face) : 0;
      const cost = Math.fround(
        node.cost +
          entryCosts[cell] +
          (node.face >= 0 && node.face !== face ? COST.bend : 0) +
          COST.sightLine * Math.min(1 + ahead, Math.max(0, sightLine + ahead - MAX_SIGHT_LINE)),
      );
      if (cost >= cheapest[cell * FACES.length + face]) continue;
      cheapest[cell * FACES.length + face] = cost;
      const estimate = cost + Math.max(0, ground.distance(cell, to.centre) - goalRadius);
      queue.push({ cell, face, sightLine, cost, estimate, previous: node });
    }
  }
  return [];
}

/** How many floor cells lie in a straight line beyond a face. */
function floorCellsInLine(sketch: Sketch, cell: number, face: number): number {
  let length = 0;
  for (let at = sketch.ground.beside(cell, face); sketch.isFloor(at); at = sketch.ground.beside(at, face))
    length++;
  return length;
}

function cellsUpTo(last: LaneSearchNode): number[] {
  const cells: number[] = [];
  for (let node: LaneSearchNode | undefined = last; node; node = node.previous) cells.push(node.cell);
  return cells.reverse();
}

/** Makes some lanes two cells wide, where that touches no other floor. With only narrow lanes, a level is a maze. */
export function widenLanes(sketch: Sketch, lanes: readonly (readonly number[])[], random: Random): void {
  const { ground } = sketch;
  for (const lane of lanes) {
    if (random.next() >= WIDE_LANE_CHANCE || lane.some((cell) => !sketch.allowsLane(cell))) continue;
    const [dx, dz] = [random.below(2), random.below(2)];
    const band = new Set(
      lane.flatMap((cell) => ground.rectangle(ground.x(cell) - dx, ground.z(cell) - dz, 2, 2)),
    );
    const endZones = [lane[0], lane[lane.length - 1]]
      .filter((cell) => sketch.uses[cell] === "room")
      .map((cell) => sketch.zones[cell]);
    const belongs = (cell: number): boolean =>
      band.has(cell) || !sketch.isFloor(cell) || endZones.includes(sketch.zones[cell]);
    const added = [...band].filter((cell) => sketch.isFree(cell) && ground.around(cell).every(belongs));
    // A cell on its own would be a notch in the wall, not a wider street.
    for (const cell of added) {
      if (SIDES.some((face) => added.includes(ground.beside(cell, face)))) sketch.paint(cell, "lane", LANE);
    }
  }
}
