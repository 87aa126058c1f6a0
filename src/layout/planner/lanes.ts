import TinyQueue from "tinyqueue";
import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { Hub } from "./rooms.ts";
import { LANE, type Sketch } from "./sketch.ts";

/** What a lane pays, beside 1 for each step. */
const COST = {
  /** Up to this much for a plot, at random, so that lanes of equal length differ. */
  roughness: 0.9,
  bend: 1.1,
  /** For each plot of another lane or room that a new plot touches: blocks of houses must fit between. */
  crowding: 0.9,
  sharing: 0.6,
  /** For each step beyond `LONGEST_VIEW` in one line: a lane with a bend in it cannot be held from its far end. */
  view: 1.6,
  /** A lane is there to add a way, not to retrace one that was there before. */
  given: 6,
};
const LONGEST_VIEW = 6;
const WIDE_LANES = 0.4;

interface Step {
  readonly plot: number;
  readonly face: number;
  /** The plots that lie in line behind it. */
  readonly view: number;
  readonly cost: number;
  readonly estimate: number;
  readonly previous?: Step;
}

/** Draws a lane between each pair of hubs that can have one. Each comes back with a plot of its hubs at both ends. */
export function drawLanes(
  sketch: Sketch,
  pairs: readonly (readonly [Hub, Hub])[],
  random: Random,
): number[][] {
  const roughness = new Float32Array(sketch.ground.plotCount).map(() => random.next() * COST.roughness);
  return pairs.flatMap(([from, to]) => {
    const lane = findLane(sketch, from, to, roughness);
    lane.forEach((plot, index) => {
      if (!sketch.isOpen(plot)) sketch.paint(plot, "lane", LANE);
      if (index > 0) sketch.join(lane[index - 1], plot);
    });
    return lane.length > 0 ? [lane] : [];
  });
}

/** A* over plots and headings. */
function findLane(sketch: Sketch, from: Hub, to: Hub, roughness: Float32Array): number[] {
  const { ground } = sketch;
  const ends = new Set([...from.plots, ...to.plots]);
  const goalRadius = Math.max(...to.plots.map((plot) => ground.distance(plot, to.centre)));
  const tolls = new Float32Array(ground.plotCount);
  const tollAt = (plot: number): number => {
    if (ends.has(plot)) return 1;
    if (sketch.given.has(plot)) return COST.given;
    if (sketch.isOpen(plot)) return 1 + COST.sharing + COST.roughness;
    const crowd = ground
      .around(plot)
      .filter((near) => sketch.isOpen(near) && sketch.isPublic(near) && !ends.has(near));
    return 1 + roughness[plot] + crowd.length * COST.crowding;
  };

  const queue = new TinyQueue<Step>(
    from.plots.map((plot) => ({ plot, face: -1, view: 0, cost: 0, estimate: 0 })),
    (a, b) => a.estimate - b.estimate,
  );
  const cheapest = new Float32Array(ground.plotCount * 6).fill(Number.POSITIVE_INFINITY);
  for (let step = queue.pop(); step; step = queue.pop()) {
    if (to.plots.includes(step.plot)) return plotsUpTo(step);
    for (const face of SIDES) {
      const plot = ground.beside(step.plot, face);
      if (!sketch.isPublic(plot) || sketch.isShut(step.plot, face) || !ground.canPass(step.plot, face))
        continue;
      tolls[plot] ||= tollAt(plot);
      const view = 1 + (step.face === face ? step.view : viewFrom(sketch, step.plot, reverse(face)));
      const ahead = to.plots.includes(plot) ? viewFrom(sketch, plot, face) : 0;
      const cost = Math.fround(
        step.cost +
          tolls[plot] +
          (step.face >= 0 && step.face !== face ? COST.bend : 0) +
          COST.view * Math.min(1 + ahead, Math.max(0, view + ahead - LONGEST_VIEW)),
      );
      if (cost >= cheapest[plot * 6 + face]) continue;
      cheapest[plot * 6 + face] = cost;
      const estimate = cost + Math.max(0, ground.distance(plot, to.centre) - goalRadius);
      queue.push({ plot, face, view, cost, estimate, previous: step });
    }
  }
  return [];
}

/** How many open plots lie in line beyond a face. */
function viewFrom(sketch: Sketch, plot: number, face: number): number {
  let length = 0;
  for (let at = sketch.ground.beside(plot, face); sketch.isOpen(at); at = sketch.ground.beside(at, face))
    length++;
  return length;
}

function plotsUpTo(last: Step): number[] {
  const plots: number[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) plots.push(step.plot);
  return plots.reverse();
}

/** Makes some lanes two cells wide, where that runs into nothing. A level of alleys alone would be a maze. */
export function widenLanes(sketch: Sketch, lanes: readonly (readonly number[])[], random: Random): void {
  const { ground } = sketch;
  for (const lane of lanes) {
    if (random.next() >= WIDE_LANES || lane.some((plot) => !sketch.isPublic(plot))) continue;
    const [dx, dz] = [random.below(2), random.below(2)];
    const band = new Set(
      lane.flatMap((plot) => ground.rectangle(ground.x(plot) - dx, ground.z(plot) - dz, 2, 2)),
    );
    const endZones = [lane[0], lane[lane.length - 1]]
      .filter((plot) => sketch.uses[plot] === "room")
      .map((plot) => sketch.zones[plot]);
    const belongs = (plot: number): boolean =>
      band.has(plot) || !sketch.isOpen(plot) || endZones.includes(sketch.zones[plot]);
    const added = [...band].filter((plot) => sketch.isFree(plot) && ground.around(plot).every(belongs));
    // A plot on its own would be a notch in the wall, not a wider street.
    for (const plot of added) {
      if (SIDES.some((face) => added.includes(ground.beside(plot, face)))) sketch.paint(plot, "lane", LANE);
    }
  }
}
