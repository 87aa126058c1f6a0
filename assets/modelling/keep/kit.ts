import type { KitDesign } from "../design.ts";
import { meshOf, type Solid } from "../solids.ts";
import { ceiling, railing, stairs, stoneFloor, tiledFloor, woodFloor } from "./floors.ts";
import * as props from "./props.ts";
import { blue, HALF, red } from "./style.ts";
import { buttressedWall, door, doorway, pillar, wall, windowWall } from "./walls.ts";

/** A kit of parts as a download has it: no kit file, and pivots that differ from one model to the next. */
export function keepKit(): KitDesign {
  const models: Record<string, Solid> = {
    floor_stone: stoneFloor(),
    floor_wood: woodFloor().translate(HALF, 0, HALF),
    floor_tiles: tiledFloor(),
    wall: wall(),
    wall_buttress: buttressedWall(),
    wall_window: windowWall().translate(HALF, 0, 0),
    wall_doorway: doorway(),
    door: door(),
    pillar: pillar(),
    stairs: stairs().translate(0, 0, -HALF),
    railing: railing().translate(HALF, 0, 0),
    ceiling: ceiling(),
    barrel: props.barrel(),
    crate: props.crate().translate(0.45, 0, 0.45),
    crate_stack: props.crateStack(),
    table: props.table(),
    chair: props.chair(),
    bed: props.bed().translate(0, 0, 1.1),
    chest: props.chest(),
    bookshelf: props.bookshelf().translate(0, 0, 0.22),
    candle: props.candle(),
    bottle: props.bottle(),
    torch: props.torch(),
    banner_red: props.banner(red),
    banner_blue: props.banner(blue),
    knight: props.knight(),
  };
  const modules = Object.entries(models).map(([name, solid]) => ({ name, mesh: meshOf(solid) }));
  return { name: "keep", files: "each", modules };
}
