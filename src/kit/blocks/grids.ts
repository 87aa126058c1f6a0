import { assembleKit, createAirEntry, type TextureDecoder } from "../building/assemble-kit.ts";
import { fitModules } from "../building/drafts.ts";
import type { KitDocument } from "../document.ts";
import type { AnalysedKit, Kit, Module } from "../kit.ts";
import type { KitSource } from "../source.ts";
import { findWideModels } from "./sort-models.ts";

/**
 * The source with a stacked grid stated in its document, once for each grid that its models suggest. The wide models
 * alone suggest one, since props must not decide it. All together suggest another, since towers are narrow too.
 */
export function listGrids(source: KitSource): KitSource[] {
  const { document, models } = source;
  const stacked = { ...document, layout: "stacked" } as const;
  // The kit file's modules need their meshes, whatever their width.
  const listsMeshes = document.modules?.some(({ empty, skip }) => !empty && !skip);
  const wide = listsMeshes || models.length === 0 ? models : findWideModels(models);
  const grids = (wide.length < models.length ? [wide, models] : [models]).map((some) => {
    const { cell, scale, cellSize, pivot } = fitModules({ ...source, models: some, document: stacked });
    const framed: KitDocument = { ...stacked, cell, scale, cellSize: [...cellSize], pivot: [...pivot] };
    return [`${[cell, scale, cellSize, pivot]}`, { ...source, document: framed }] as const;
  });
  return [...new Map(grids).values()];
}

/** Whether the models would be taken for stacked on the grid that the document states. */
export function looksStacked(source: KitSource): boolean {
  return fitModules({ ...source, document: { ...source.document, layout: undefined } }).layout === "stacked";
}

/** The plain kit of a source whose grid is stated, with an empty module unless the document has or skips one. */
export function assembleWithAir(source: KitSource, decodeTexture: TextureDecoder): AnalysedKit {
  const { document, models } = source;
  const { modules = [] } = document;
  const hasAir =
    modules.some(({ name, empty, skip, pass }) => name === "air" || (empty && !skip && !pass)) ||
    models.some(({ name, mesh }) => name === "air" || mesh.length === 0);
  const air = createAirEntry(Math.max(models.length, modules.length));
  const withAir = hasAir ? document : { ...document, modules: [...modules, air] };
  return assembleKit({ ...source, document: withAir }, decodeTexture) as AnalysedKit;
}

export function findAir({ modules }: Kit): Module | undefined {
  return modules.find(({ mesh, pass }) => mesh.length === 0 && !pass);
}
