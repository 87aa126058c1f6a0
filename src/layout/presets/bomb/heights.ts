import type { Random } from "../../../solver/random.ts";
import { groupBy } from "../../../util/grouping.ts";
import { within } from "../shared.ts";
import { centreOf, type MapSketch } from "./map-sketch.ts";

/** The ranges, from map to map, of how many metres a district lies above or below the middle, and of the share that do not. */
const OFFSET = [2.5, 6] as const;
const LEVEL_DISTRICTS = [0.1, 0.45] as const;
const CHANCE = { oneWay: 0.45, step: 0.3 };

/** In metres. */
export function flightHeight({ space: { facts } }: MapSketch): number {
  return facts.rise * facts.compiled.kit.cellSize[1];
}

/**
 * Gives each district a height. Some lie level with the middle. Of the others, those uphill lie above it and those
 * downhill below, or else all on one side of it, as round a hilltop or a hollow.
 */
export function raiseDistricts(sketch: MapSketch, storeys: number, random: Random): void {
  const { space } = sketch;
  const toFlights = (metres: number): number => Math.round(metres / flightHeight(sketch));
  const uphill = [within(random, -1, 1), within(random, -1, 1)];
  const onlyWay = random.next() < CHANCE.oneWay ? Number(random.pick([-1, -1, 1])) : 0;
  const lowest = onlyWay > 0 ? 0 : onlyWay < 0 ? 1 - storeys : -Math.floor((storeys - 1) / 2);
  const inLevel = (height: number): number => Math.max(lowest, Math.min(lowest + storeys - 1, height));
  const levelShare = within(random, ...LEVEL_DISTRICTS);
  const usual = within(random, ...OFFSET);
  for (const [district, rooms] of groupBy(sketch.rooms, (room) => room.district)) {
    const isLevel = district === "middle" || random.next() < levelShare;
    const [x, z] = centreOf(rooms[0]);
    const way = onlyWay || Math.sign((x - space.width / 2) * uphill[0] + (z - space.depth / 2) * uphill[1]);
    const offset = isLevel ? 0 : way * toFlights(usual * within(random, 0.5, 1.3));
    const height = inLevel(offset);
    for (const room of rooms) {
      const step = room !== rooms[0] && random.next() < CHANCE.step ? toFlights(1) : 0;
      room.height = inLevel(height - (Math.sign(height) || -way) * step);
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
