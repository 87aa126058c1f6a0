import type { Random } from "../../../solver/random.ts";
import { groupBy } from "../../../util/grouping.ts";
import { least } from "../../../util/lists.ts";
import { within } from "../shared.ts";
import { centreOf, type MapSketch } from "./map-sketch.ts";

/** In metres: how far a district lies above or below the middle, if at all. */
const OFFSETS = [1, 2, 2, 3, 3, 3, 4];
const CHANCE = { level: 0.36, againstSlope: 0.25 };

/** In metres. */
export function flightHeight({ space: { facts } }: MapSketch): number {
  return facts.rise * facts.compiled.kit.cellSize[1];
}

/** Gives each district a height. Most of those on one side of the map lie above the middle, and most on the other below. */
export function raiseDistricts(sketch: MapSketch, random: Random): void {
  const { space } = sketch;
  const uphill = [within(random, -1, 1), within(random, -1, 1)];
  for (const [district, rooms] of groupBy(sketch.rooms, (room) => room.district)) {
    if (district === "middle" || random.next() < CHANCE.level) continue;
    const [x, z] = centreOf(rooms[0]);
    const isUphill = (x - space.width / 2) * uphill[0] + (z - space.depth / 2) * uphill[1] > 0;
    const sign = isUphill === random.next() < CHANCE.againstSlope ? -1 : 1;
    const height = sign * Math.round(Number(random.pick(OFFSETS)) / flightHeight(sketch));
    for (const room of rooms) room.height = height;
  }
}

/** Moves rooms towards the middle's height until no two lie further apart than their link's stairs can climb. */
export function evenOut(sketch: MapSketch, storeys: number): void {
  const top = least(sketch.rooms.map(({ height }) => height)) + storeys - 1;
  for (const room of sketch.rooms) room.height = Math.min(room.height, Math.max(0, top));
  for (const room of sketch.rooms) room.height = Math.max(room.height, 1 - storeys);
  for (let isSettled = false; !isSettled; ) {
    isSettled = true;
    for (const { from, to, stations } of sketch.links) {
      if (Math.abs(from.height - to.height) <= sketch.countFlights(stations)) continue;
      const further = Math.abs(from.height) > Math.abs(to.height) ? from : to;
      further.height -= Math.sign(further.height);
      isSettled = false;
    }
  }
}
