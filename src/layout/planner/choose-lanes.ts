import type { Random } from "../../solver/random.ts";
import { pairsOf } from "../../util/lists.ts";
import type { Ground } from "./ground.ts";
import type { Hub } from "./rooms.ts";

/** The chance that two hubs with nothing between them get a lane, whether or not they need it. */
const OPTIONAL_LANE_CHANCE = 0.7;
/** The cosine of the sharpest angle between two lanes of one hub. Any sharper and they would merge. */
const MAX_FORK_COSINE = 0.72;
/** A lane that a hub needs may pass closer to other points: its ends may be up to 120° apart as seen from one. */
const MIN_NEEDED_LANE_COSINE = -0.5;

/**
 * Chooses the pairs of hubs to join by a lane, in three passes that each take the shortest first. The first takes
 * most edges of the Gabriel graph, which never cross and so give blocks and loops. The second gives each hub the
 * lanes that it needs, and the third connects whatever is still apart.
 */
export function chooseLanes(
  hubs: readonly Hub[],
  obstacles: readonly number[],
  ground: Ground,
  random: Random,
): [Hub, Hub][] {
  const length = ([a, b]: [Hub, Hub]): number => ground.distance(a.centre, b.centre);
  const pairs = pairsOf(hubs).sort((a, b) => length(a) - length(b));
  const points = [...hubs.map(({ centre }) => centre), ...obstacles];
  /** The cosine of the angle at `corner`: negative where `corner` lies between the two. */
  const cosine = (corner: number, a: number, b: number): number => {
    const dot =
      (ground.x(a) - ground.x(corner)) * (ground.x(b) - ground.x(corner)) +
      (ground.z(a) - ground.z(corner)) * (ground.z(b) - ground.z(corner));
    return dot / (ground.distance(corner, a) * ground.distance(corner, b) || 1);
  };

  const lanes: [Hub, Hub][] = [];
  const partners = new Map(hubs.map((hub): [Hub, Hub[]] => [hub, []]));
  const component = new Map(hubs.map((hub) => [hub, hub]));
  const hasRoomToFork = (hub: Hub, to: Hub): boolean =>
    (partners.get(hub) ?? []).every(
      (other) => other !== to && cosine(hub.centre, other.centre, to.centre) < MAX_FORK_COSINE,
    );
  const needsLane = (hub: Hub, to: Hub): boolean =>
    (partners.get(hub)?.length ?? 0) < hub.minLanes && hasRoomToFork(hub, to);
  const passesClear = (a: Hub, b: Hub, among: readonly number[], minCosine: number): boolean =>
    among.every((point) => cosine(point, a.centre, b.centre) >= minCosine);

  const passes: ((a: Hub, b: Hub) => boolean)[] = [
    (a, b) =>
      passesClear(a, b, points, 0) &&
      hasRoomToFork(a, b) &&
      hasRoomToFork(b, a) &&
      random.next() < OPTIONAL_LANE_CHANCE,
    (a, b) => (needsLane(a, b) || needsLane(b, a)) && passesClear(a, b, points, MIN_NEEDED_LANE_COSINE),
    (a, b) => component.get(a) !== component.get(b),
  ];
  for (const shouldJoin of passes) {
    for (const [a, b] of pairs) {
      if (!shouldJoin(a, b)) continue;
      lanes.push([a, b]);
      partners.get(a)?.push(b);
      partners.get(b)?.push(a);
      const [kept, merged] = [component.get(a) ?? a, component.get(b)];
      for (const hub of hubs) if (component.get(hub) === merged) component.set(hub, kept);
    }
  }
  return lanes;
}
