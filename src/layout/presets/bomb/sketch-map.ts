import type { Random } from "../../../solver/random.ts";
import { least, most } from "../../../util/lists.ts";
import { addCrossing } from "./crossing.ts";
import { findLane, WIDTHS } from "./draw-lanes.ts";
import { areWalksFair, estimateWalks } from "./fair-walks.ts";
import { addLedge, addPlatform, addSideLane, suitsPlatforms } from "./features.ts";
import { fillGap } from "./fill-gaps.ts";
import { evenOut, flightHeight, raiseDistricts } from "./heights.ts";
import { centreOf, type MapSketch, type SketchRoom } from "./map-sketch.ts";
import { placeSpots } from "./place-spots.ts";
import { distance, drawSkeleton, type Skeleton } from "./skeleton.ts";
import { isFloorUsual } from "./usual-floor.ts";
import { measureWalks } from "./walks.ts";

const LOOPS = [5, 7] as const;
const PASSAGES = [3, 4] as const;
const POCKETS = [3, 4] as const;
const MIN_SITE_LINKS = 3;
/** In metres, between the lowest and the highest of the spawns and sites. */
const MIN_RELIEF = 3;
const HEIGHTS_TRIED = 10;
const CHANCE = { pit: 0.3 };

const LANDMARKS = ["attackers", "defenders", "a-site", "b-site"] as const;

/** Draws a whole map in at most this many storeys. Returns what went wrong, if anything did. */
export function sketchMap(sketch: MapSketch, storeys: number, random: Random): string | undefined {
  let skeleton = drawSkeleton(random);
  while (!areWalksFair(estimateWalks(skeleton))) skeleton = drawSkeleton(random);
  if (!placeSpots(sketch, skeleton, random)) return "its rooms found no place";
  const landmarks = LANDMARKS.map((id) => sketch.room(id) as SketchRoom);
  const hasRelief = (): boolean => {
    const heights = landmarks.map(({ height }) => height * flightHeight(sketch));
    return most(heights) - least(heights) >= Math.min(MIN_RELIEF, (storeys - 1) * flightHeight(sketch));
  };
  for (let tries = 0; tries < HEIGHTS_TRIED && !hasRelief(); tries++) raiseDistricts(sketch, storeys, random);
  if (!drawLanes(sketch, skeleton, random)) return "its lanes found no way";
  evenOut(sketch);

  if (!hasRelief()) return "its spawns and sites lay at one height";
  const sites = landmarks.slice(2);
  for (const site of sites) {
    while (sketch.linksOf(site).length < MIN_SITE_LINKS)
      if (!addSideLane(sketch, random, (room) => room === site)) return "a site had too few ways in";
  }
  const hasCrossing = sketch.style.hasCrossing && sketch.space.facts.stacks && storeys > 1;
  if (hasCrossing && !addCrossing(sketch, storeys, random)) return "no lane could cross another";
  for (let count = random.between(...PASSAGES); count > 0; count--) fillGap(sketch, true, random);
  for (let loops = random.between(...LOOPS); sketch.links.length - sketch.rooms.length + 1 < loops; )
    if (!addSideLane(sketch, random)) break;
  if (!areWalksFair((id) => measureWalks(sketch, id))) return "its walks were too long or too short";

  addLedge(sketch, random);
  for (const site of storeys > 1 && suitsPlatforms(sketch) ? sites : []) {
    const lowest = least(sketch.rooms.map(({ height }) => height));
    const isPit = site.height > lowest && (site.height - lowest + 2 > storeys || random.next() < CHANCE.pit);
    if (!addPlatform(sketch, site, isPit ? -1 : 1, random)) return "a site had no space for a platform";
  }
  for (let count = random.between(...POCKETS); count > 0; count--) fillGap(sketch, false, random);
  return isFloorUsual(sketch) ? undefined : "its floor was too large, too small or too much of one width";
}

/** Main lanes first, and short ones before long. A room that is left with one lane goes, if it can be spared. */
function drawLanes(sketch: MapSketch, { spots, lanes }: Skeleton, random: Random): boolean {
  const wanted = lanes.flatMap((lane) => {
    const [from, to] = [sketch.room(lane.from), sketch.room(lane.to)];
    return from && to
      ? { from, to, isMain: lane.isMain, length: distance(centreOf(from), centreOf(to)) }
      : [];
  });
  for (const { from, to, isMain } of wanted.sort(
    (a, b) => Number(b.isMain) - Number(a.isMain) || a.length - b.length,
  )) {
    const wish = { widths: isMain ? WIDTHS.main : WIDTHS.side, slant: sketch.style.slant };
    const link =
      findLane(sketch, from, to, { ...wish, mustClimb: true }, random) ??
      findLane(sketch, from, to, { widths: WIDTHS.side, slant: 0 }, random);
    if (link) sketch.addLink(link);
    else if (isMain) return false;
  }
  for (const { id, isOptional } of spots) {
    const room = sketch.room(id);
    if (room && isOptional && sketch.linksOf(room).length < 2) sketch.removeRoom(room);
  }
  return true;
}
