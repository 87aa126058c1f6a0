import type { Vec2 } from "../../../level/room-graph.ts";
import type { Random } from "../../../solver/random.ts";
import { within } from "../shared.ts";
import { findLane, WIDTHS } from "./draw-lanes.ts";
import { centreOf, type MapSketch, type Plot, type SketchRoom } from "./map-sketch.ts";
import { overlapOf } from "./place-spots.ts";
import { distance } from "./skeleton.ts";

/** In metres: the sides of a room that fills a gap, and how far it may lie from a room that it is linked to. */
const [ROOM_SIDES, REACH] = [[4, 12], 12] as const;
/** In metres: the widths of the lane into a pocket. */
const POCKET_WIDTHS = [7, 15] as const;
const PLACES_TRIED = 80;
const HOUSE_CHANCE = 0.5;

/**
 * Adds a room where there is space, as near the middle of the map as can be. It is a pocket beside one room, or with
 * `isPassage` also leads on to a second.
 */
export function fillGap(sketch: MapSketch, isPassage: boolean, random: Random): void {
  const hosts = sketch.rooms.filter(({ id, zone }) => zone !== "site" && !/-(pocket|passage)$/.test(id));
  const mean = (axis: number): number =>
    hosts.reduce((sum, room) => sum + centreOf(room)[axis], 0) / hosts.length;
  const middle: Vec2 = [mean(0), mean(1)];
  const places = Array.from({ length: PLACES_TRIED }, () => {
    const host = hosts[random.below(hosts.length)];
    return {
      host,
      id: `${host.id}-${isPassage ? "passage" : "pocket"}`,
      plot: drawPlotBeside(sketch, host, isPassage ? random.between(1, 2) : 1, random),
    };
  }).filter(({ id, plot }) => !sketch.room(id) && sketch.isFree(plot));
  places.sort((a, b) => distance(centreOf(a.plot), middle) - distance(centreOf(b.plot), middle));

  for (const { host, id, plot } of places) {
    const zone = random.next() < HOUSE_CHANCE ? "house" : "corner";
    const room = sketch.addRoom({ ...plot, id, zone, district: host.district, height: host.height });
    const link = (other: SketchRoom): boolean => {
      const widths = isPassage ? WIDTHS.side : POCKET_WIDTHS;
      const lane = findLane(sketch, other, room, { widths, slant: 0, mustClimb: true }, random);
      if (lane) sketch.addLink(lane);
      return lane !== undefined;
    };
    const isNear = (other: SketchRoom): boolean =>
      other !== host && [0, 1].every((axis) => -overlapOf(other, room, axis) <= sketch.toCells(REACH));
    if (link(host) && (!isPassage || random.shuffle(hosts.filter(isNear)).some(link))) return;
    sketch.removeRoom(room);
  }
}

function drawPlotBeside(sketch: MapSketch, { at, size: around }: Plot, away: number, random: Random): Plot {
  const size: Vec2 = [
    sketch.toCells(within(random, ...ROOM_SIDES)),
    sketch.toCells(within(random, ...ROOM_SIDES)),
  ];
  const [out, isFar] = [random.below(2), random.next() < 0.5];
  const [x, z] = [0, 1].map((axis) => {
    if (axis !== out) return at[axis] + random.between(2 - size[axis], around[axis] - 2);
    return isFar ? at[axis] + around[axis] + away : at[axis] - away - size[axis];
  });
  return { at: [x, z], size };
}
