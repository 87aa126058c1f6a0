import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { cross } from "../graph/draw-graph.ts";

/** A place that lanes lead to. */
export interface Hub {
  readonly id: string;
  /** In cells. */
  readonly centre: Vec2;
  /** The fewest and the most lanes that meet here. */
  readonly minLanes: number;
  readonly maxLanes: number;
  /** Its lanes end in gates, so they cannot lead to another such hub. */
  readonly isEnclosed?: boolean;
}

/** A hub with the lanes that it has so far. */
interface Junction {
  readonly hub: Hub;
  readonly partners: Hub[];
  /** The same for all that are connected. */
  component: Hub;
}

interface HubPair {
  readonly a: Junction;
  readonly b: Junction;
  readonly squaredLength: number;
}

/** The chance that two hubs with nothing between them get a lane, whether or not they need it. */
const OPTIONAL_LANE_CHANCE = 0.7;
/** The cosine of the sharpest angle between two lanes of one hub. Any sharper and they would run side by side. */
const MAX_FORK_COSINE = { open: 0.72, enclosed: 0.3 };
/** A lane that a hub needs may pass closer to other points: its ends may be up to 120° apart as seen from one. */
const MIN_NEEDED_LANE_COSINE = -0.5;

/**
 * Chooses the pairs of hubs to join by a lane, in passes that each take the shortest first. The first takes most edges
 * of the Gabriel graph, which never cross and so give blocks and loops. The next give each hub the lanes that it
 * needs, and the last connects whatever is still apart. `add` gives the lanes that a new one comes to, with its images.
 */
export function chooseLanes(
  hubs: readonly Hub[],
  add: (a: Hub, b: Hub) => [Hub, Hub][],
  random: Random,
): void {
  const junctions = new Map(hubs.map((hub): [Hub, Junction] => [hub, { hub, partners: [], component: hub }]));
  const lanes: [Hub, Hub][] = [];
  const passesClear = (a: Junction, b: Junction, minCosine: number): boolean =>
    hubs.every(({ centre }) => cosineAt(centre, a.hub.centre, b.hub.centre) >= minCosine);
  const crossesNone = (a: Junction, b: Junction): boolean =>
    !lanes.some(([c, d]) => cross(a.hub.centre, b.hub.centre, c.centre, d.centre));
  const join = (a: Junction, b: Junction): void => {
    lanes.push([a.hub, b.hub]);
    a.partners.push(b.hub);
    b.partners.push(a.hub);
    if (!areApart(a, b)) return;
    const merged = b.component;
    for (const other of junctions.values()) if (other.component === merged) other.component = a.component;
  };

  const passes: ((a: Junction, b: Junction) => boolean)[] = [
    (a, b) =>
      forksWell(a, b) && forksWell(b, a) && random.next() < OPTIONAL_LANE_CHANCE && passesClear(a, b, 0),
    (a, b) =>
      ((needsLane(a) && forksWell(a, b)) || (needsLane(b) && forksWell(b, a))) &&
      passesClear(a, b, MIN_NEEDED_LANE_COSINE) &&
      crossesNone(a, b),
    (a, b) => mustJoin(a, b) && crossesNone(a, b),
    mustJoin,
  ];
  const pairs = listPairs([...junctions.values()]);
  for (const shouldJoin of passes) {
    for (const { a, b } of pairs) {
      if (isFull(a) || isFull(b) || a.partners.includes(b.hub) || !shouldJoin(a, b)) continue;
      for (const [from, to] of add(a.hub, b.hub))
        join(junctions.get(from) as Junction, junctions.get(to) as Junction);
    }
  }
}

/** The pairs that a lane may join, the nearest first. */
function listPairs(junctions: readonly Junction[]): HubPair[] {
  const pairs: HubPair[] = [];
  junctions.forEach((a, index) => {
    for (const b of junctions.slice(index + 1)) {
      const x = a.hub.centre[0] - b.hub.centre[0];
      const z = a.hub.centre[1] - b.hub.centre[1];
      if (!(a.hub.isEnclosed && b.hub.isEnclosed)) pairs.push({ a, b, squaredLength: x * x + z * z });
    }
  });
  return pairs.sort((first, second) => first.squaredLength - second.squaredLength);
}

function forksWell({ hub, partners }: Junction, to: Junction): boolean {
  const limit = hub.isEnclosed ? MAX_FORK_COSINE.enclosed : MAX_FORK_COSINE.open;
  return partners.every((other) => cosineAt(hub.centre, other.centre, to.hub.centre) < limit);
}

function needsLane({ hub, partners }: Junction): boolean {
  return partners.length < hub.minLanes;
}

function isFull({ hub, partners }: Junction): boolean {
  return partners.length >= hub.maxLanes;
}

/** A walk through an enclosure does not count as a connection, since it may be locked. */
function areApart(a: Junction, b: Junction): boolean {
  return !a.hub.isEnclosed && !b.hub.isEnclosed && a.component !== b.component;
}

function mustJoin(a: Junction, b: Junction): boolean {
  return areApart(a, b) || lacksEntrance(a) || lacksEntrance(b);
}

function lacksEntrance(junction: Junction): boolean {
  return junction.hub.isEnclosed === true && needsLane(junction);
}

/** The cosine of the angle at `corner`: negative where `corner` lies between the two. */
function cosineAt(corner: Vec2, a: Vec2, b: Vec2): number {
  const ax = a[0] - corner[0];
  const az = a[1] - corner[1];
  const bx = b[0] - corner[0];
  const bz = b[1] - corner[1];
  return (ax * bx + az * bz) / (Math.sqrt((ax * ax + az * az) * (bx * bx + bz * bz)) || 1);
}
