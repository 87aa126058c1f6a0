import { assembleBlocksKit } from "../blocks/assemble-blocks-kit.ts";
import { assembleKit, type TextureDecoder } from "../building/assemble-kit.ts";
import { withBuildings } from "../buildings/with-buildings.ts";
import type { Kit } from "../kit.ts";
import { assemblePartsKit } from "../parts/assemble-parts-kit.ts";
import type { KitSource } from "../source.ts";
import { assembleTilesKit } from "../tiles/assemble-tiles.ts";
import { replaceDefaultMetal } from "./default-metal.ts";
import { isKindGuessed, leavesKindOpen } from "./open-kind.ts";
import type { KitKind } from "./roles.ts";
import { checkStatedRoles } from "./stated-roles.ts";
import { withStatedProps } from "./with-stated-props.ts";

/**
 * Makes a kit of one kind, with its `analysis.inventory`. Gives undefined if the models are not of that kind, unless
 * the document's "kind" says that they are: then it does its best, or throws an `InputError`.
 */
type KitAssembler = (source: KitSource, decodeTexture: TextureDecoder) => Kit | undefined;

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

function markAsGuessed(kit: Kit, isMadeMatt = false): Kit {
  const { analysis } = kit;
  if (!analysis) return kit;
  const noted = isMadeMatt && analysis.inventory && { inventory: { ...analysis.inventory, isMadeMatt } };
  return { ...kit, analysis: { ...analysis, setUp: "guessed", ...noted } };
}
