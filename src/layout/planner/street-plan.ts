import type { Random } from "../../solver/random.ts";
import { pairsOf } from "../../util/lists.ts";
import type { Ground } from "./ground.ts";
import type { Hub } from "./rooms.ts";

/** The chance that two hubs with nothing between them get a lane that they could do without. */
const SPARE_LANES = 0.7;
/** The cosine of the sharpest angle between two lanes of one hub. Any sharper and they would merge. */
const SHARPEST_FORK = 0.72;

/**
 * Which hubs get a lane, shortest first. Most of Gabriel's graph, whose edges never cross and so give blocks
 * and loops; then what it takes to join everything up and to give each hub the lanes it needs.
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
  /** Of the angle at `corner`: negative where `corner` lies between the two. */
  const cosine = (corner: number, a: number, b: number): number => {
    const dot =
      (ground.x(a) - ground.x(corner)) * (ground.x(b) - ground.x(corner)) +
      (ground.z(a) - ground.z(corner)) * (ground.z(b) - ground.z(corner));
    return dot / (ground.distance(corner, a) * ground.distance(corner, b) || 1);
  };

  const lanes: [Hub, Hub][] = [];
  const partners = new Map(hubs.map((hub): [Hub, Hub[]] => [hub, []]));
  const group = new Map(hubs.map((hub) => [hub, hub]));
  const forksWell = (hub: Hub, to: Hub): boolean =>
    (partners.get(hub) ?? []).every(
      (other) => other !== to && cosine(hub.centre, other.centre, to.centre) < SHARPEST_FORK,
    );
  const lacks = (hub: Hub, to: Hub): boolean =>
    (partners.get(hub)?.length ?? 0) < hub.lanes && forksWell(hub, to);
  const passesClear = (a: Hub, b: Hub, among: readonly number[], limit: number): boolean =>
    among.every((point) => cosine(point, a.centre, b.centre) >= limit);

  const reasons: ((a: Hub, b: Hub) => boolean)[] = [
    (a, b) =>
      passesClear(a, b, points, 0) && forksWell(a, b) && forksWell(b, a) && random.next() < SPARE_LANES,
    (a, b) => (lacks(a, b) || lacks(b, a)) && passesClear(a, b, points, -0.5),
    (a, b) => group.get(a) !== group.get(b),
  ];
  for (const reason of reasons) {
    for (const [a, b] of pairs) {
      if (!reason(a, b)) continue;
      lanes.push([a, b]);
      partners.get(a)?.push(b);
      partners.get(b)?.push(a);
      const [kept, merged] = [group.get(a) ?? a, group.get(b)];
      for (const hub of hubs) if (group.get(hub) === merged) group.set(hub, kept);
    }
  }
  return lanes;
}
