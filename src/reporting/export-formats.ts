import { renderPicture } from "../io/examples/render-picture.ts";
import { exportGlb, type GlbOptions } from "../io/export/export-glb.ts";
import { exportDetour, exportNavmeshGlb } from "../io/export/export-navmesh.ts";
import { exportThree } from "../io/export/export-three.ts";
import { encodePng } from "../io/images/encode-png.ts";
import type { Kit } from "../kit/kit.ts";
import { listMarkers } from "../level/markers.ts";
import { levelOf } from "../level/placements.ts";
import { buildNavmesh, type Navmesh } from "../navigation/navmesh.ts";
import { resolveRequirements, tagsOfRequirement } from "../scene/requirements/resolve.ts";
import type { Scene } from "../scene/scene.ts";
import { check } from "../verify/check.ts";
import { renderOverview } from "./top-down/render-overview.ts";
import type { TopDownOptions } from "./top-down/render-top-down.ts";

/** Each format takes the options that apply to it. */
export type ExportOptions = GlbOptions & TopDownOptions;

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
      return encodePng(renderPicture(level) ?? renderOverview(level, { ...options, report, navmesh }));
    },
  },
  {
    label: "Navmesh for Detour",
    ending: ".navmesh",
    write: async (kit, scene) => exportDetour(await navmeshOf(kit, scene)),
  },
  {
    label: "Navmesh as a mesh",
    ending: ".navmesh.glb",
    write: async (kit, scene) => exportNavmeshGlb(levelOf(kit, scene), await navmeshOf(kit, scene)),
  },
];

/** The navmesh that the scene's report is measured on. */
async function navmeshOf(kit: Kit, scene: Scene): Promise<Navmesh> {
  const level = levelOf(kit, scene);
  const tags = resolveRequirements(scene.requirements).flatMap(tagsOfRequirement);
  return buildNavmesh(level, { cells: listMarkers(level, tags).map(({ cell }) => cell) });
}
