import { assembleBlocksKit } from "../blocks/assemble-blocks-kit.ts";
import { assembleKit, type TextureDecoder } from "../building/assemble-kit.ts";
import { withBuildings } from "../buildings/with-buildings.ts";
import { type KitDocument, statesRoles } from "../document.ts";
import type { Kit } from "../kit.ts";
import { assemblePartsKit } from "../parts/assemble-parts-kit.ts";
import type { KitSource } from "../source.ts";
import { assembleTilesKit } from "../tiles/assemble-tiles.ts";
import { replaceDefaultMetal } from "./default-metal.ts";
import type { KitKind } from "./roles.ts";
import { checkStatedRoles } from "./stated-roles.ts";
import { withStatedProps } from "./with-stated-props.ts";

/**
 * Makes a kit of one kind, with its `analysis.inventory`. Gives undefined if the models are not of that kind, unless
 * the document's "kind" says that they are: then it does its best, or throws an `InputError`.
 */
export type KitAssembler = (source: KitSource, decodeTexture: TextureDecoder) => Kit | undefined;

/** In the order in which they are tried. */
const ASSEMBLERS: readonly (readonly [KitKind, KitAssembler])[] = [
  ["parts", assemblePartsKit],
  ["tiles", assembleTilesKit],
  ["blocks", assembleBlocksKit],
];

/** Makes the kit that a document and its meshes describe, as the kind of kit that it states or that they look like. */
export function sortKit(source: KitSource, decodeTexture: TextureDecoder): Kit {
  const { document } = source;
  checkStatedRoles(source);
  const mayGuess = isKindGuessed(document);
  const matt = replaceDefaultMetal(source.models);
  const shown = matt ? { ...source, models: matt } : source;
  let propsOnly: Kit | undefined;
  for (const [kind, assemble] of source.learned ? [] : ASSEMBLERS) {
    const kit = (mayGuess || kind === document.kind) && assemble(shown, decodeTexture);
    if (kit && hasStructure(kit)) return markAsGuessed(kit, Boolean(matt));
    // A later kind may have a use for the models that this one left out.
    if (kit) propsOnly ??= kit;
  }
  if (propsOnly) return markAsGuessed(propsOnly, Boolean(matt));
  const kit = withBuildings(source, (rest) =>
    withStatedProps(rest, (modules) => assembleKit(modules, decodeTexture)),
  );
  const isBare =
    leavesKindOpen(document) && !document.size && (document.modules ?? []).every(({ empty }) => empty);
  return isBare ? markAsGuessed(kit) : kit;
}

function hasStructure({ analysis }: Kit): boolean {
  return Object.values(analysis?.inventory?.roles ?? {}).some(
    (role) => !["prop", "wall-prop", "none"].includes(role),
  );
}

/** Whether the kind of kit is left to be guessed. In version 1, whose files keep their meaning, each model is a module. */
export function isKindGuessed(document: KitDocument): boolean {
  const { kind, version, modules = [] } = document;
  const addsOnlyAir = modules.length > 0 && modules.every(({ empty }) => empty);
  return (
    kind === undefined && leavesKindOpen(document) && (version !== 1 || statesRoles(document) || addsOnlyAir)
  );
}

function markAsGuessed(kit: Kit, isMadeMatt = false): Kit {
  const { analysis } = kit;
  if (!analysis) return kit;
  const noted = isMadeMatt && analysis.inventory && { inventory: { ...analysis.inventory, isMadeMatt } };
  return { ...kit, analysis: { ...analysis, setUp: "guessed", ...noted } };
}

/** A kit file that picks its modules, or speaks of their sockets or frame, takes each model for a module. */
function leavesKindOpen(document: KitDocument): boolean {
  const { meshes, unlisted, modules = [], layout, matching, pivot } = document;
  const { sockets, overrides, exclude, borders, buildings } = document;
  const isSettled =
    buildings || layout || matching?.method || pivot || sockets || overrides || exclude || borders;
  const shapesModules = modules.some(
    (entry) => entry.mesh || entry.sockets || entry.edges || entry.cellSockets || entry.cells || entry.pivot,
  );
  return meshes !== undefined && unlisted !== "skip" && !isSettled && !shapesModules;
}
