import { FURNISHING } from "../kit/props/prop.ts";
import type { Level, Placement } from "../level/placements.ts";
import type { CompiledScene } from "../scene/compile-scene.ts";
import { STREAMS } from "../scene/seed.ts";
import { Random } from "../solver/random.ts";
import type { FurnishingJob } from "./job.ts";
import { chooseLooks } from "./looks.ts";
import { furnishOutdoors } from "./outdoors/furnish-outdoors.ts";
import { furnishRooms } from "./rooms/furnish-rooms.ts";

/** Each adds the props that it has a place for. A later one sees what the earlier ones placed. */
const FURNISHERS: readonly ((job: FurnishingJob) => Placement[])[] = [furnishRooms, furnishOutdoors];

/** The level with the kit's props in it. The scene's locked props stay, as do those outside the area that may change. */
export function furnish({ settings, grid, kept }: CompiledScene, bare: Level, seed: number): Level {
  const random = new Random(seed, STREAMS.furnishing);
  const level = bare.kit.parts ? chooseLooks(bare, bare.kit.parts, random) : bare;
  const props = level.kit.modules.filter(({ prop, weight }) => prop && weight > 0);
  const density = settings.furnishing?.density ?? 1;
  const keptProps = kept.props.filter(({ pass }) => pass === FURNISHING);
  let placements = keptProps.length > 0 ? level.placements.concat(keptProps) : level.placements;
  if (props.length === 0 || density === 0 || level.topology) return { ...level, placements };
  const mayChange: FurnishingJob["mayChange"] = (cell) => kept.area?.has(grid.indexOf(cell)) ?? true;
  for (const place of FURNISHERS)
    placements = placements.concat(
      place({ level: { ...level, placements }, props, density, random, mayChange }),
    );
  return { ...level, placements };
}
