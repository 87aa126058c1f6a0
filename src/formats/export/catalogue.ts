import type { Kit } from "../../kit/kit.ts";
import { levelOf } from "../../kit/placements.ts";
import { check } from "../../level/check.ts";
import type { Scene } from "../../level/scene.ts";
import { buildNavmesh } from "../../navigation/navmesh.ts";
import { renderPicture } from "../examples/index.ts";
import { encodePng } from "../images/index.ts";
import { type PlanOptions, renderPlan } from "../plan/index.ts";
import { exportGlb, type GlbOptions } from "./export-glb.ts";
import { exportDetour, exportNavmeshGlb } from "./export-navmesh.ts";
import { exportThree } from "./export-three.ts";

/** Each format takes the options that apply to it. */
export type ExportOptions = GlbOptions & PlanOptions;

export interface ExportFormat {
  /** For a menu. */
  readonly label: string;
  /** How its files' names end. */
  readonly ending: string;
  write(kit: Kit, scene: Scene, options?: ExportOptions): Promise<Uint8Array | string>;
}

/** Every export of a scene's level. A file's name chooses the one with the longest ending that it has. */
export const EXPORT_FORMATS: readonly ExportFormat[] = [
  {
    label: "glTF",
    ending: ".glb",
    write: (kit, scene, options) => exportGlb(levelOf(kit, scene), options),
  },
  {
    label: "three.js JSON",
    ending: ".three.json",
    write: async (kit, scene) => exportThree(levelOf(kit, scene)),
  },
  {
    label: "Plan view",
    ending: ".png",
    async write(kit, scene, options) {
      const { level, report, navmesh } = await check(kit, scene);
      return encodePng(renderPicture(level) ?? renderPlan(level, { ...options, report, navmesh }));
    },
  },
  {
    label: "Navmesh for Detour",
    ending: ".navmesh",
    write: async (kit, scene) => exportDetour(await buildNavmesh(levelOf(kit, scene))),
  },
  {
    label: "Navmesh as a mesh",
    ending: ".navmesh.glb",
    async write(kit, scene) {
      const level = levelOf(kit, scene);
      return exportNavmeshGlb(level, await buildNavmesh(level));
    },
  },
];
