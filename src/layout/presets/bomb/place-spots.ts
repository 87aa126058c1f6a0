import type { Vec2 } from "../../../level/room-graph.ts";
import type { Random } from "../../../solver/random.ts";
import { least, most } from "../../../util/lists.ts";
import { within } from "../shared.ts";
import type { MapSketch, Plot } from "./map-sketch.ts";
import type { Skeleton, Spot, Zone } from "./skeleton.ts";

/** In metres: the least and greatest length of a zone's longer side, and then of its shorter. */
const SIDES_OF: Readonly<Record<Zone, readonly [number, number, number, number]>> = {
  site: [15, 22, 12, 16],
  spawn: [12, 24, 8, 14],
  middle: [17, 30, 7, 12],
  plaza: [12, 27, 7, 13],
  corner: [5, 11, 4, 7],
  house: [7, 15, 5, 8],
};
/** In metres: how far rooms keep from each other, and how far one may be moved to find a place. */
const [GAP, LEEWAY] = [4, 10];
/** Against a cell's distance from where the room should be: lying square on to a room that it is linked to. */
const ALIGNMENT = 1.5;

/** Gives each spot a rectangle, with the whole map in the middle of the level. False if a needed one finds no place. */
export function placeSpots(sketch: MapSketch, { spots, lanes }: Skeleton, random: Random): boolean {
  const { space, cellWidth } = sketch;
  const middle = [0, 1].map((axis) => {
    const all = spots.map(({ centre }) => centre[axis]);
    return (least(all) + most(all)) / 2;
  });
  const reach = sketch.toCells(LEEWAY);
  for (const spot of spots.toSorted((a, b) => Number(a.isOptional ?? 0) - Number(b.isOptional ?? 0))) {
    const size = chooseSides(sketch, spot, random);
    const [x, z] = [space.width, space.depth].map((cells, axis) =>
      Math.round((spot.centre[axis] - middle[axis]) / cellWidth + (cells - size[axis]) / 2),
    );
    const linked = lanes
      .flatMap(({ from, to }) => (from === spot.id ? to : to === spot.id ? from : []))
      .flatMap((id) => sketch.room(id) ?? []);
    const choices = Array.from({ length: (2 * reach + 1) ** 2 }, (_, at) => {
      const [moveX, moveZ] = [(at % (2 * reach + 1)) - reach, Math.floor(at / (2 * reach + 1)) - reach];
      const plot: Plot = { at: [x + moveX, z + moveZ], size };
      const aligned = linked.filter((room) => [0, 1].some((axis) => overlapOf(room, plot, axis) >= 2)).length;
      return { plot, cost: Math.sqrt(moveX * moveX + moveZ * moveZ) - ALIGNMENT * aligned };
    });
    const found = choices
      .sort((a, b) => a.cost - b.cost)
      .find(({ plot }) => sketch.isFree(plot, sketch.toCells(GAP)));
    if (found)
      sketch.addRoom({ ...found.plot, id: spot.id, zone: spot.zone, district: spot.district, height: 0 });
    else if (!spot.isOptional) return false;
  }
  return true;
}

/** How many cells two plots share along x (0) or z (1). */
export function overlapOf(a: Plot, b: Plot, axis: number): number {
  return Math.min(a.at[axis] + a.size[axis], b.at[axis] + b.size[axis]) - Math.max(a.at[axis], b.at[axis]);
}

function chooseSides(sketch: MapSketch, { zone, along }: Spot, random: Random): Vec2 {
  const [longest, shortest] = [0, 2].map((at) =>
    sketch.toCells(within(random, SIDES_OF[zone][at], SIDES_OF[zone][at + 1])),
  );
  const isAlongX = along ? Math.abs(along[0]) > Math.abs(along[1]) : random.next() < 0.5;
  return isAlongX ? [longest, shortest] : [shortest, longest];
}
