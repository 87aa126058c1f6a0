import type { Vec2 } from "../../../level/room-graph.ts";
import type { Random } from "../../../solver/random.ts";
import { least, most } from "../../../util/lists.ts";
import { within } from "../shared.ts";
import type { MapSketch, Plot } from "./map-sketch.ts";
import type { Skeleton, Spot, Zone } from "./skeleton.ts";

/** In metres: the least and greatest length of a zone's longer side, and then of its shorter. */
const SIDES_OF: Readonly<Record<Zone, readonly [number, number, number, number]>> = {
  site: [15, 22, 12, 16],
  spawn: [15, 28, 10, 17],
  middle: [15, 25, 8, 13],
  plaza: [12, 21, 9, 15],
  corner: [8, 14, 6.5, 11],
  house: [7, 15, 5, 9],
};
/** In metres: how far a room may be moved to find a place. */
const LEEWAY = 15;

/** Gives each spot a rectangle, with the whole map in the middle of the level. False if a needed one finds no place. */
export function placeSpots(sketch: MapSketch, { spots }: Skeleton, random: Random): boolean {
  const { space, cellWidth } = sketch;
  const middle = [0, 1].map((axis) => {
    const all = spots.map(({ centre }) => centre[axis]);
    return (least(all) + most(all)) / 2;
  });
  const reach = sketch.toCells(LEEWAY);
  const moves = Array.from(
    { length: (2 * reach + 1) ** 2 },
    (_, at): Vec2 => [(at % (2 * reach + 1)) - reach, Math.floor(at / (2 * reach + 1)) - reach],
  ).sort((a, b) => a[0] * a[0] + a[1] * a[1] - b[0] * b[0] - b[1] * b[1]);
  for (const spot of spots.toSorted((a, b) => Number(a.isOptional ?? 0) - Number(b.isOptional ?? 0))) {
    const size = chooseSides(sketch, spot, random);
    const [x, z] = [space.width, space.depth].map((cells, axis) =>
      Math.round((spot.centre[axis] - middle[axis]) / cellWidth + (cells - size[axis]) / 2),
    );
    const move = moves.find(([byX, byZ]) => sketch.isFree({ at: [x + byX, z + byZ], size }));
    const { id, zone, district } = spot;
    if (move) sketch.addRoom({ at: [x + move[0], z + move[1]], size, id, zone, district, height: 0 });
    else if (!spot.isOptional) return false;
  }
  return true;
}

/** How many cells two plots share along x (0) or z (1). */
export function overlapOf(a: Plot, b: Plot, axis: number): number {
  return Math.min(a.at[axis] + a.size[axis], b.at[axis] + b.size[axis]) - Math.max(a.at[axis], b.at[axis]);
}

function chooseSides(sketch: MapSketch, { zone, along }: Spot, random: Random): Vec2 {
  const scale = zone === "site" ? 1 : sketch.style.scale;
  const [longest, shortest] = [0, 2].map((at) =>
    sketch.toCells(scale * within(random, SIDES_OF[zone][at], SIDES_OF[zone][at + 1])),
  );
  const isAlongX = along ? Math.abs(along[0]) > Math.abs(along[1]) : random.next() < 0.5;
  return isAlongX ? [longest, shortest] : [shortest, longest];
}
