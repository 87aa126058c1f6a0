import { overLimit } from "../../errors/limits.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { SYMMETRY_LETTERS, type Symmetry, variantCountOf } from "./tile-symmetry.ts";
import type { XmlElement } from "./xml.ts";

export interface Tile {
  readonly name: string;
  readonly symmetry: Symmetry;
  /** The weight of each of its variants. */
  readonly weight: number;
}

export interface TileVariant {
  readonly tile: Tile;
  readonly variant: number;
}

/** A tile set in the XML format of the original WFC's simple tiled model. */
export interface TileSet {
  /** Whether each variant has a picture of its own. */
  readonly unique: boolean;
  readonly tiles: readonly Tile[];
  readonly neighbours: readonly (readonly [left: TileVariant, right: TileVariant])[];
}

const MAX_TILE_WEIGHT = 1e12;
/** A tile has up to eight variants: four turns, each also mirrored. */
const MAX_VARIANT = 7;

/** Each element of the format, with its attributes and its children. */
const GRAMMAR = new Map<string, { attributes: string[]; children: string[] }>([
  ["set", { attributes: ["unique", "size"], children: ["tiles", "neighbors", "subsets"] }],
  ["tiles", { attributes: [], children: ["tile"] }],
  ["tile", { attributes: ["name", "symmetry", "weight"], children: [] }],
  ["neighbors", { attributes: [], children: ["neighbor"] }],
  ["neighbor", { attributes: ["left", "right"], children: [] }],
  ["subsets", { attributes: [], children: ["subset"] }],
  ["subset", { attributes: ["name"], children: ["tile"] }],
]);

/** The set, or only the tiles of one subset and the pairs among them. */
export function parseTileSet(root: XmlElement, subset: string | undefined): TileSet {
  checkSpelling(root);
  const listed = (list: string, item: string): XmlElement[] =>
    childrenOf(root, list).flatMap((element) => childrenOf(element, item));

  const tiles = new Map<string, Tile>();
  let variants = 0;
  for (const element of listed("tiles", "tile")) {
    const tile = parseTile(element);
    if (tiles.has(tile.name)) element.fail(`There are two tiles called ${JSON.stringify(tile.name)}.`);
    tiles.set(tile.name, tile);
    variants += variantCountOf(tile.symmetry);
    const refusal = overLimit("variants", variants);
    if (refusal) element.fail(refusal);
  }
  if (tiles.size === 0) root.fail("The set has no <tile> inside <tiles>.");

  const kept =
    subset === undefined
      ? new Set(tiles.values())
      : parseSubset(root, listed("subsets", "subset"), subset, tiles);
  const neighbours = listed("neighbors", "neighbor")
    .map((element) => [parseVariant(element, "left", tiles), parseVariant(element, "right", tiles)] as const)
    .filter((pair) => pair.every(({ tile }) => kept.has(tile)));
  const unique = (root.attributes.get("unique") ?? "false").toLowerCase();
  if (!["true", "false", "1", "0"].includes(unique)) root.fail('"unique" must be "True" or "False".');
  return {
    unique: unique === "true" || unique === "1",
    tiles: [...tiles.values()].filter((tile) => kept.has(tile)),
    neighbours,
  };
}

function parseTile(element: XmlElement): Tile {
  const name = requireAttribute(element, "name");
  const letter = element.attributes.get("symmetry") || "X";
  const symmetry =
    SYMMETRY_LETTERS.find((known) => known === letter.toUpperCase()) ??
    element.fail(
      `Tile ${JSON.stringify(name)}: ${JSON.stringify(letter)} is no symmetry. Use one of ${SYMMETRY_LETTERS.join(" ")}.`,
    );
  const written = element.attributes.get("weight") || "1";
  const weight = Number(written);
  if (!(weight >= 0 && weight <= MAX_TILE_WEIGHT)) {
    element.fail(
      `Tile ${JSON.stringify(name)}: the weight ${JSON.stringify(written)} is not a number from 0 to 1e12, such as "0.5".`,
    );
  }
  return { name, symmetry, weight };
}

function parseVariant(element: XmlElement, side: string, tiles: ReadonlyMap<string, Tile>): TileVariant {
  const written = requireAttribute(element, side);
  const number = tiles.has(written) ? undefined : /\s(\d+)$/.exec(written)?.[1];
  const tile = findTile(number ? written.slice(0, -number.length).trimEnd() : written, tiles, element);
  const variant = Number(number ?? 0);
  if (variant > MAX_VARIANT)
    element.fail(`${JSON.stringify(written)}: variants are numbered from 0 to ${MAX_VARIANT}.`);
  return { tile, variant };
}

function parseSubset(
  root: XmlElement,
  subsets: XmlElement[],
  name: string,
  tiles: ReadonlyMap<string, Tile>,
): Set<Tile> {
  const names = subsets.map((subset) => requireAttribute(subset, "name"));
  const subset = subsets[names.indexOf(name)];
  if (!subset) {
    const known =
      names.length > 0 ? `It has ${names.map((known) => JSON.stringify(known)).join(", ")}.` : "It has none.";
    root.fail(`The set has no subset ${JSON.stringify(name)}.${didYouMean(name, names) || ` ${known}`}`);
  }
  const members = childrenOf(subset, "tile").map((element) =>
    findTile(requireAttribute(element, "name"), tiles, element),
  );
  if (members.length === 0) subset.fail(`The subset ${JSON.stringify(name)} has no tiles.`);
  return new Set(members);
}

function findTile(name: string, tiles: ReadonlyMap<string, Tile>, element: XmlElement): Tile {
  return (
    tiles.get(name) ??
    element.fail(`There is no tile ${JSON.stringify(name)}.${didYouMean(name, tiles.keys())}`)
  );
}

function childrenOf({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name);
}

function requireAttribute(element: XmlElement, attribute: string): string {
  return element.attributes.get(attribute) || element.fail(`<${element.name}> needs "${attribute}".`);
}

/** Unknown names are ignored, since other tools add their own, but one that is close to ours is refused as a typo. */
function checkSpelling(element: XmlElement): void {
  const grammar = GRAMMAR.get(element.name);
  if (!grammar) return;
  for (const attribute of element.attributes.keys()) {
    const absent = grammar.attributes.filter((known) => !element.attributes.has(known));
    const suggestion = grammar.attributes.includes(attribute) ? "" : didYouMean(attribute, absent);
    if (suggestion)
      element.fail(`<${element.name}> has no attribute ${JSON.stringify(attribute)}.${suggestion}`);
  }
  for (const child of element.children) {
    const suggestion = grammar.children.includes(child.name) ? "" : didYouMean(child.name, grammar.children);
    if (suggestion) child.fail(`<${child.name}> does not belong in <${element.name}>.${suggestion}`);
    checkSpelling(child);
  }
}
