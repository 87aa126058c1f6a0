import { type KitDesign, openAirBorders } from "../design.ts";
import { hideSeams } from "../seams.ts";
import { gates } from "./gates.ts";
import { houses } from "./houses.ts";
import { ramparts } from "./ramparts.ts";
import { streets } from "./streets.ts";
import { HALF, STOREY } from "./style.ts";
import { terraces } from "./terraces.ts";

/** A desert town. No socket is written down: all come from the meshes. */
export function arenaKit(): KitDesign {
  const modules = [...streets(), ...gates(), ...terraces(), ...houses(), ...ramparts()];
  return {
    name: "arena",
    files: "one",
    settings: {
      cellSize: [2 * HALF, STOREY, 2 * HALF],
      agent: { radius: 0.4, height: 1.8, climb: 0.65, slope: 45 },
      matching: { method: "outline", colour: true },
      borders: openAirBorders("street"),
    },
    modules: [
      { name: "air", mesh: [] },
      ...modules.map((module) => ({ ...module, mesh: hideSeams(module.mesh, HALF) })),
    ],
  };
}
