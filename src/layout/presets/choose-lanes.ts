import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { pairsOf } from "../../util/lists.ts";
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
  const squaredLength = ([a, b]: [Hub, Hub]): number =>
    (a.centre[0] - b.centre[0]) ** 2 + (a.centre[1] - b.centre[1]) ** 2;
  const pairs = pairsOf(hubs)
    .filter(([a, b]) => !(a.isEnclosed && b.isEnclosed))
    .sort((a, b) => squaredLength(a) - squaredLength(b));
  const lanes: [Hub, Hub][] = [];
  const partners = new Map(hubs.map((hub): [Hub, Hub[]] => [hub, []]));
  const partnersOf = (hub: Hub): Hub[] => partners.get(hub) ?? [];
  // A walk through an enclosure does not count as a connection, since it may be locked.
  const component = new Map(hubs.map((hub) => [hub, hub]));
  const forksWell = (hub: Hub, to: Hub): boolean =>
    partnersOf(hub).every(
      (other) =>
        cosineAt(hub.centre, other.centre, to.centre) < MAX_FORK_COSINE[hub.isEnclosed ? "enclosed" : "open"],
    );
  const needsLane = (hub: Hub): boolean => partnersOf(hub).length < hub.minLanes;
  const passesClear = (a: Hub, b: Hub, minCosine: number): boolean =>
    hubs.every(({ centre }) => cosineAt(centre, a.centre, b.centre) >= minCosine);
  const crossesNone = (a: Hub, b: Hub): boolean =>
    !lanes.some(([c, d]) => cross(a.centre, b.centre, c.centre, d.centre));
  const areApart = (a: Hub, b: Hub): boolean =>
    !a.isEnclosed && !b.isEnclosed && component.get(a) !== component.get(b);

  const passes: ((a: Hub, b: Hub) => boolean)[] = [
    (a, b) =>
      forksWell(a, b) && forksWell(b, a) && random.next() < OPTIONAL_LANE_CHANCE && passesClear(a, b, 0),
    (a, b) =>
      ((needsLane(a) && forksWell(a, b)) || (needsLane(b) && forksWell(b, a))) &&
      passesClear(a, b, MIN_NEEDED_LANE_COSINE) &&
      crossesNone(a, b),
    (a, b) => (areApart(a, b) || [a, b].some((hub) => hub.isEnclosed && needsLane(hub))) && crossesNone(a, b),
    (a, b) => areApart(a, b) || [a, b].some((hub) => hub.isEnclosed && needsLane(hub)),
  ];
  for (const shouldJoin of passes) {
    for (const pair of pairs) {
      const hasSpace = pair.every((hub) => partnersOf(hub).length < hub.maxLanes);
      if (!hasSpace || partnersOf(pair[0]).includes(pair[1]) || !shouldJoin(...pair)) continue;
      for (const [a, b] of add(...pair)) {
        lanes.push([a, b]);
        partnersOf(a).push(b);
        partnersOf(b).push(a);
        const [kept, merged] = [component.get(a) ?? a, component.get(b)];
        if (areApart(a, b))
          for (const hub of hubs) if (component.get(hub) === merged) component.set(hub, kept);
      }
    }
  }
}

/** The cosine of the angle at `corner`: negative where `corner` lies between the two. */
function cosineAt(corner: Vec2, a: Vec2, b: Vec2): number {
  const [ax, az, bx, bz] = [a[0] - corner[0], a[1] - corner[1], b[0] - corner[0], b[1] - corner[1]];
  return (ax * bx + az * bz) / (Math.sqrt((ax * ax + az * az) * (bx * bx + bz * bz)) || 1);
}
