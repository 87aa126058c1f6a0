import { PROFESSIONAL_MAPS } from "../../../scene/requirements/professional-maps.ts";
import { least, most } from "../../../util/lists.ts";
import { distance, type Skeleton } from "./skeleton.ts";

/** The shortest walks from one room to the others, in metres, by their ids. */
export type WalksFrom = (id: string) => ReadonlyMap<string, number>;

/** The defenders' walk to either site is at most this share of the attackers'. */
const HEAD_START = 0.85;
/** How far a figure keeps from the ends of the professional range, as a share, since the walks are estimates. */
const MARGIN = 0.015;
/** A walk is about this many times as long as the straight lines between the centres of its rooms. */
const WINDING = 1.04;

/** Whether the walks between the spawns and the sites are like those of professional maps. */
export function areWalksFair(walksFrom: WalksFrom): boolean {
  const fromSites = ["a-site", "b-site"].map(walksFrom);
  const [attack, defend] = ["attackers", "defenders"].map((id) =>
    fromSites.map((walks) => Number(walks.get(id))),
  );
  const [attackWalk, defendWalk] = [attack, defend].map(([a, b]) => (a + b) / 2);
  const rotation = Number(fromSites[0].get("b-site"));
  const real = PROFESSIONAL_MAPS;
  const isUsual = (value: number, figures: readonly number[]): boolean =>
    value >= least(figures) * (1 + MARGIN) && value <= most(figures) * (1 - MARGIN);
  return (
    isUsual(attackWalk, real.attackWalk) &&
    isUsual(most(attack) / least(attack), real.farToNear) &&
    isUsual(defendWalk, real.defendWalk) &&
    isUsual(defendWalk / attackWalk, real.timing) &&
    isUsual(rotation, real.rotation) &&
    isUsual(
      rotation / attackWalk,
      real.rotation.map((length, map) => length / real.attackWalk[map]),
    ) &&
    defend.every((length, site) => length <= HEAD_START * attack[site])
  );
}

/** The walks that a skeleton promises. This takes a hundredth of the time of drawing it. */
export function estimateWalks({ spots, lanes }: Skeleton): WalksFrom {
  const centres = new Map(spots.map(({ id, centre }) => [id, centre]));
  return (start) => {
    const lengths = new Map([[start, 0]]);
    const queue = [start];
    for (const id of queue) {
      for (const { from, to } of lanes) {
        const next = from === id ? to : to === id ? from : undefined;
        const [here, there] = [centres.get(id), centres.get(next ?? "")];
        if (!next || !here || !there) continue;
        const length = Number(lengths.get(id)) + WINDING * distance(here, there);
        if (length >= (lengths.get(next) ?? Infinity)) continue;
        lengths.set(next, length);
        queue.push(next);
      }
    }
    return lengths;
  };
}
