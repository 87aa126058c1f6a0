import type { Random } from "../../../solver/random.ts";
import { pairsOf } from "../../../util/lists.ts";
import { within } from "../shared.ts";
import { findLane, WIDTHS } from "./draw-lanes.ts";
import { flightHeight } from "./heights.ts";
import { centreOf, type MapSketch, pointsAlong, type SketchLink, type SketchRoom } from "./map-sketch.ts";
import { overlapOf } from "./place-spots.ts";
import { distance } from "./skeleton.ts";

/** In metres: how far apart two rooms may lie for a side lane. */
const REACH = 34;
/** In metres. */
const PLATFORM = { length: [7, 12], depth: [5, 8], highest: 1.5 } as const;
/** In metres: the least that one falls from a ledge. */
const MIN_FALL = 2;
/** A room with this many links gets no further lane. */
const MAX_LINKS = 4;
const PLACES_TRIED = 32;

/** Pairs of rooms that a new lane could join, in random order. None shortens the attackers' way out or makes a small loop. */
export function listOpenPairs(sketch: MapSketch, reach: number, random: Random): [SketchRoom, SketchRoom][] {
  const neighboursOf = (room: SketchRoom): SketchRoom[] =>
    sketch.linksOf(room).map(({ from, to }) => (from === room ? to : from));
  const isOpen = (room: SketchRoom): boolean =>
    room.id !== "attackers" && neighboursOf(room).length < MAX_LINKS && neighboursOf(room).length > 1;
  return random.shuffle(
    pairsOf(sketch.rooms.filter(isOpen)).filter(
      ([a, b]) =>
        distance(centreOf(a), centreOf(b)) * sketch.cellWidth <= reach && !neighboursOf(a).includes(b),
    ),
  );
}

/** Adds one more way between two rooms, one of which passes the test. */
export function addSideLane(sketch: MapSketch, random: Random, test = (_: SketchRoom) => true): boolean {
  return listOpenPairs(sketch, REACH, random).some(([from, to]) => {
    const wish = { widths: WIDTHS.side, slant: sketch.style.slant, mustClimb: true };
    const link = (test(from) || test(to)) && findLane(sketch, from, to, wish, random);
    if (link) sketch.addLink(link);
    return link;
  });
}

/** Adds a lane that ends in a fall. */
export function addLedge(sketch: MapSketch, random: Random): boolean {
  const { drop = 0 } = sketch.space.facts.compiled.kit.agent;
  return listOpenPairs(sketch, REACH, random).some((pair) => {
    const [to, from] = pair.toSorted((a, b) => a.height - b.height);
    const fall = (from.height - to.height) * flightHeight(sketch);
    const endsSquarely = ({ stations }: SketchLink): boolean => stations.at(-1)?.face !== undefined;
    const wish = { widths: WIDTHS.side, slant: 0, accepts: endsSquarely };
    const link = fall >= MIN_FALL && fall <= drop && findLane(sketch, from, to, wish, random);
    if (link) sketch.addLink({ ...link, kind: "drop" });
    return link;
  });
}

/** Whether the kit's flights are low enough for a platform that can be looked over, and its agent can drop from one. */
export function suitsPlatforms(sketch: MapSketch): boolean {
  const { drop = 0 } = sketch.space.facts.compiled.kit.agent;
  return flightHeight(sketch) <= Math.min(PLATFORM.highest, drop);
}

/** Adds a platform (1) or a pit (-1) along a side of a room. It has steps at one end, and an open edge. */
export function addPlatform(sketch: MapSketch, site: SketchRoom, rise: number, random: Random): boolean {
  const steps = sketch.shortestFlight + 1;
  for (let tries = 0; tries < PLACES_TRIED; tries++) {
    // Along a longer side it is nearer to the site's middle.
    const along = tries < PLACES_TRIED / 2 ? Number(site.size[1] > site.size[0]) : random.below(2);
    const [isFar, way] = [random.next() < 0.5, random.next() < 0.5 ? 1 : -1];
    const across = 1 - along;
    const point = pointsAlong(along);
    const [length, depth] = [PLATFORM.length, PLATFORM.depth].map(([min, max]) =>
      sketch.toCells(within(random, min, max)),
    );
    const [inside, outside] = isFar
      ? [-1, 0].map((by) => site.at[across] + site.size[across] + by)
      : [0, -1].map((by) => site.at[across] + by);
    const spare = site.size[along] - steps - 2;
    const foot = site.at[along] + random.below(Math.max(1, spare + 1)) + (way > 0 ? 0 : steps + 1);
    const head = foot + way * steps;
    const plot = {
      at: point(way > 0 ? head : head - length + 1, isFar ? outside : outside - depth + 1),
      size: point(length, depth),
    };
    if (spare < 0 || !sketch.isFree(plot, site)) continue;
    const id = site.id.replace(/site$/, rise > 0 ? "platform" : "pit");
    const room = sketch.addRoom({
      ...plot,
      id,
      zone: site.zone,
      district: site.district,
      height: site.height + rise,
    });
    const stairs = sketch.tryLink(site, room, 1, [
      point(foot, inside),
      point(foot, outside),
      point(head, outside),
    ]);
    const shared = overlapOf(site, plot, along);
    const middle = Math.max(site.at[along], plot.at[along]) + ((shared - 1) >> 1);
    const edge = [point(middle, outside), point(middle, inside)];
    const ledge =
      rise > 0
        ? sketch.tryLink(room, site, shared, edge)
        : sketch.tryLink(site, room, shared, edge.toReversed());
    if (stairs && ledge) {
      sketch.addLink({ ...stairs, kind: "stairs" });
      sketch.addLink({ ...ledge, kind: "drop" });
      return true;
    }
    sketch.removeRoom(room);
  }
  return false;
}
