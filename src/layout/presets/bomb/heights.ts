import type { Random } from "../../../solver/random.ts";
import { groupBy } from "../../../util/grouping.ts";
import { within } from "../shared.ts";
import { centreOf, type MapSketch } from "./map-sketch.ts";

/** In metres: how far a district lies above or below the middle, if at all. */
const OFFSETS = [1, 2, 3, 3, 4, 4, 5];
const CHANCE = { level: 0.3, againstSlope: 0.3, step: 0.4 };

/** In metres. */
export function flightHeight({ space: { facts } }: MapSketch): number {
  return facts.rise * facts.compiled.kit.cellSize[1];
}

/** Gives each district a height. Most of those on one side of the map lie above the middle, and most on the other below. */
export function raiseDistricts(sketch: MapSketch, storeys: number, random: Random): void {
  const { space } = sketch;
  const lowest = -Math.floor((storeys - 1) / 2);
  const uphill = [within(random, -1, 1), within(random, -1, 1)];
  for (const [district, rooms] of groupBy(sketch.rooms, (room) => room.district)) {
    const isLevel = district === "middle" || random.next() < CHANCE.level;
    const [x, z] = centreOf(rooms[0]);
    const isUphill = (x - space.width / 2) * uphill[0] + (z - space.depth / 2) * uphill[1] > 0;
    const sign = isUphill === random.next() < CHANCE.againstSlope ? -1 : 1;
    const offset = isLevel ? 0 : sign * Math.round(Number(random.pick(OFFSETS)) / flightHeight(sketch));
    const height = Math.max(lowest, Math.min(lowest + storeys - 1, offset));
    for (const room of rooms) {
      const step = room !== rooms[0] && random.next() < CHANCE.step ? within(random, 1, 2) : 0;
      room.height = height - (Math.sign(height) || -sign) * Math.round(step / flightHeight(sketch));
    }
  }
}

/** Moves rooms towards the middle's height until no two lie further apart than their link's stairs can climb. */
export function evenOut(sketch: MapSketch): void {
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
