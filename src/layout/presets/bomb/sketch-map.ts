import type { Random } from "../../../solver/random.ts";
import { least, most } from "../../../util/lists.ts";
import { within } from "../shared.ts";
import { findLane, WIDTHS } from "./draw-lanes.ts";
import { addCrossing, addLedge, addPlatform, addPocket, addSideLane, suitsPlatforms } from "./features.ts";
import { evenOut, flightHeight, raiseDistricts } from "./heights.ts";
import type { MapSketch, SketchLink, SketchRoom } from "./map-sketch.ts";
import { placeSpots } from "./place-spots.ts";
import { drawSkeleton, type Skeleton } from "./skeleton.ts";
import { measureWalks } from "./walks.ts";

const LOOPS = [6, 9] as const;
const POCKETS = [3, 6] as const;
const MIN_SITE_LINKS = 3;
const CHANCE = { crossing: 0.4, pit: 0.35, orthogonal: 0.35 };

export const LANDMARKS = ["attackers", "defenders", "a-site", "b-site"] as const;

/** Draws a whole map in at most this many storeys. Returns what went wrong, if anything did. */
export function sketchMap(sketch: MapSketch, storeys: number, random: Random): string | undefined {
  const skeleton = drawSkeleton(random);
  if (!placeSpots(sketch, skeleton, random)) return "its rooms found no place";
  raiseDistricts(sketch, random);
  const slant = random.next() < CHANCE.orthogonal ? 0.1 : within(random, 0.3, 0.9);
  if (!drawLanes(sketch, skeleton, slant, random)) return "its lanes found no way";
  const hasPlatforms = suitsPlatforms(sketch) && storeys > 3;
  evenOut(sketch, hasPlatforms ? storeys - 2 : storeys);

  const landmarks = LANDMARKS.map((id) => sketch.room(id) as SketchRoom);
  const sites = landmarks.slice(2);
  const heights = landmarks.map(({ height }) => height * flightHeight(sketch));
  if (most(heights) - least(heights) < 2) return "its spawns and sites lay at one height";
  for (const site of sites) {
    while (sketch.linksOf(site).length < MIN_SITE_LINKS)
      if (!addSideLane(sketch, slant, random, (room) => room === site)) return "a site had too few ways in";
  }
  if (random.next() < CHANCE.crossing && sketch.space.facts.stacks) addCrossing(sketch, storeys, random);
  for (let loops = random.between(...LOOPS); sketch.links.length - sketch.rooms.length + 1 < loops; )
    if (!addSideLane(sketch, slant, random)) break;
  if (!hasFairWalks(sketch, landmarks)) return "its walks were too long or too short";

  addLedge(sketch, random);
  const hosts = sketch.rooms.filter(({ zone }) => zone !== "site");
  const pit = random.next() < CHANCE.pit ? random.pick(sites) : undefined;
  if (hasPlatforms && !sites.every((site) => addPlatform(sketch, site, site === pit ? -1 : 1, random)))
    return "a site had no space for a platform";
  for (let pockets = random.between(...POCKETS); pockets > 0; pockets--) addPocket(sketch, hosts, random);
  return undefined;
}

/** Main lanes first. A room that is left with one lane goes, if it can be spared. */
function drawLanes(sketch: MapSketch, { spots, lanes }: Skeleton, slant: number, random: Random): boolean {
  for (const { isMain, ...ids } of lanes.toSorted((a, b) => Number(b.isMain) - Number(a.isMain))) {
    const [from, to] = [sketch.room(ids.from), sketch.room(ids.to)];
    if (!from || !to) continue;
    const wish = { widths: isMain ? WIDTHS.main : WIDTHS.side, slant };
    const climbs = ({ stations }: SketchLink): boolean =>
      sketch.countFlights(stations) >= Math.abs(from.height - to.height);
    const link =
      findLane(sketch, from, to, { ...wish, accepts: climbs }, random) ??
      findLane(sketch, from, to, wish, random);
    if (link) sketch.addLink(link);
    else if (isMain) return false;
  }
  for (const { id, isOptional } of spots) {
    const room = sketch.room(id);
    if (room && isOptional && sketch.linksOf(room).length < 2) sketch.removeRoom(room);
  }
  return true;
}

function hasFairWalks(sketch: MapSketch, [attackers, defenders, ...sites]: readonly SketchRoom[]): boolean {
  const fromSites = sites.map((site) => measureWalks(sketch, site));
  const [attack, defend] = [attackers, defenders].map((spawn) =>
    fromSites.map((walks) => Number(walks.get(spawn))),
  );
  const rotation = Number(fromSites[0].get(sites[1]));
  const attackWalk = (attack[0] + attack[1]) / 2;
  const defendWalk = (defend[0] + defend[1]) / 2;
  const ok = (v: number, a: number, b: number) => v >= a && v <= b;
  return (
    ok(attackWalk, 89, 112) &&
    ok(defendWalk, 42, 70) &&
    ok(defendWalk / attackWalk, 0.47, 0.7) &&
    ok(most(attack) / least(attack), 1.1, 1.7) &&
    ok(rotation, 62, 104) &&
    ok(rotation / attackWalk, 0.68, 0.93) &&
    defend.every((d, k) => d < 0.85 * attack[k])
  );
}
