import {
  check,
  encodePng,
  exportGlb,
  type GlbOptions,
  InputError,
  type Kit,
  type PlanOptions,
  renderPicture,
  renderPlan,
  type Scene,
} from "../index.ts";

export type Exporter = (
  kit: Kit,
  scene: Scene,
  options: GlbOptions & PlanOptions,
) => Promise<Uint8Array | string>;

const EXPORTERS: Record<string, Exporter> = {
  ".glb": (kit, { size, placements }, options) => exportGlb({ kit, size, placements }, options),
  ".png": async (kit, scene, options) => {
    const { level, report, navmesh } = await check(kit, scene);
    return encodePng(renderPicture(level) ?? renderPlan(level, { ...options, report, navmesh }));
  },
};

export const EXPORT_ENDINGS = Object.keys(EXPORTERS).join(", ");

export function exporterFor(file: string): Exporter {
  const found = Object.entries(EXPORTERS).find(([ending]) => file.toLowerCase().endsWith(ending));
  if (!found)
    throw new InputError(`Levelwave cannot export to this kind of file. Use one of ${EXPORT_ENDINGS}.`, {
      file,
    });
  return found[1];
}
