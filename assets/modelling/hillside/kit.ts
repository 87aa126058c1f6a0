import type { KitDesign } from "../design.ts";
import { buildings } from "./buildings.ts";
import { streets } from "./streets.ts";
import { FLOOR, HALF, STOREY } from "./style.ts";

/** A town on a hill. Its modules are streets, stairs and ramps, and its houses are built round them. */
export function hillsideKit(): KitDesign {
  return {
    name: "hillside",
    files: "one",
    settings: {
      cellSize: [2 * HALF, STOREY, 2 * HALF],
      scale: 1,
      pivot: [0, 0, 0],
      layout: "stacked",
      agent: { radius: 0.4, height: 1.8, climb: 0.4, slope: 45, drop: 3.2 },
      sockets: {
        // Plain floor.
        open: { fits: ["open", "way", "beside", "clear", "wall", "none"] },
        // Stairs, ledges, landmarks and the ends of walls, which no prop may stand in front of.
        way: { fits: ["open", "way", "beside", "wall", "none"] },
        // The back of a prop or of a diagonal, and the sides of such a prop.
        back: { fits: ["none"] },
        beside: { fits: ["open", "way", "wall", "none"] },
        // A yard's wall, which has floor behind it.
        wall: { fits: ["open", "way", "beside"] },
        // The sides of a prop that stands free.
        clear: { fits: ["open"] },
        none: { fits: ["open", "way", "back", "beside", "none"] },
        storey: {},
      },
      borders: { sides: "none" },
    },
    modules: streets(),
    buildings: { floorHeight: FLOOR, parts: buildings() },
  };
}
