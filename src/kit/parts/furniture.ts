import type { Agent } from "../agent.ts";
import type { KitDocument } from "../document.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Module } from "../kit.ts";
import type { MeshPart } from "../mesh.ts";
import { OUTDOOR_THEMES } from "../props/outdoor-props.ts";
import type { PropPlace } from "../props/prop.ts";
import { type PropGuess, toPropModule } from "../props/prop-module.ts";
import { hasWord, splitName } from "../sorting/model-names.ts";
import { BACK, FRONT, type MeasuredModel, quantile, spread, TOP } from "./measured-model.ts";
import type { PartSet } from "./part-set.ts";
import type { RoleBook } from "./role-book.ts";

/** Where things of these names belong, and with what. The first row that matches counts. */
const VOCABULARY: readonly (readonly [words: string, place: PropPlace, theme?: string])[] = [
  ["torch sconce", "hung", "light"],
  ["banner tapestry painting picture poster mirror clock shield", "hung", "decoration"],
  ["shelf shelve bookcase bookshelf cabinet", "wall", "study"],
  ["chair stool", "seat"],
  ["table desk", "middle", "dining"],
  ["fountain well statue monument altar", "middle", "monument"],
  ["stall cart wagon", "wall", "market"],
  ["siege catapult ballista trebuchet cannon", "middle", "siege"],
  ["tree bush shrub", "ground", OUTDOOR_THEMES.trees],
  ["rock boulder", "ground", "rocks"],
  ["lantern streetlight lamppost lamp flag", "roadside"],
  ["bed bunk wardrobe dresser", "wall", "bedroom"],
  ["chest coin gold treasure", "wall", "treasure"],
  ["barrel crate box keg trunk pallet container sack bag", "corner", "storage"],
  ["bottle candle plate cup mug bowl jar book can food vessel", "top"],
  ["bench sofa couch", "wall", "study"],
];
const ENTRIES = VOCABULARY.map(([words, place, theme]) => ({ isNamed: hasWord(words), place, theme }));

/** What builds or moves, and so is no furniture. */
const isStructureName = hasWord(
  `floor ground road path tile wall roof ceiling stair staircase step ramp slope door doorway gate window arch
  barrier fence railing hedge bridge corridor room template foundation beam plank pole chimney overhang tower pillar
  column rubble collision primitive piece cube pipe`,
);
const isActorName = hasWord(
  `character knight king queen soldier enemy player skeleton zombie orc human vehicle car truck weapon gun sword axe
  bow arrow key keyring blade wheel windmill watermill laser`,
);
const isShelfName = hasWord("shelf shelve");
const isDetailName = hasWord("detail decal");
const isHungName = hasWord("mounted hanging wall");
/** Words that say nothing about what a thing is. */
const FILLERS = new Set(["prop", "props", "sm", "small", "medium", "large", "decorated"]);

/** In cells, and for the height in storeys: the most that a prop measures. Trees and fountains may be larger. */
const MAX_SIZE = { indoors: [1.15, 0.85], outdoors: [2.6, 3.2] };
/** In agent heights: what is narrower and lower than this goes on a table. */
const SMALL = { width: 0.3, height: 0.6 };
/** Whatever is thinner than this share of its height and its width cannot stand. */
const MAX_HUNG_DEPTH = 0.35;

const COLLISION = /* @__PURE__ */ createPlainMaterial("collision", 0xffffff);

/** Makes props of the models that have no role yet and look like furniture. */
export function takeFurniture(
  book: RoleBook,
  style: PartSet["style"],
  agent: Agent,
  document: KitDocument,
): Module[] {
  return book.models.flatMap((model) => {
    const stated = book.statedRole(model);
    const isStated = stated === "prop" || stated === "wall-prop";
    if (book.roleOf(model) || (stated && !isStated)) return [];
    const guess = guessProp(model, book, style, agent);
    if (!guess && !isStated) return [];
    const place =
      stated === "wall-prop" ? "hung" : !guess || (stated && guess.place === "hung") ? "wall" : guess.place;
    const turns = findFacing(model, place);
    const hasTop = place === "middle" && hasFreeTop(model);
    const module = toPropModule(
      { ...model.content, name: model.name, file: "" },
      { ...guess, place, turns, ...(hasTop && { hasTop }) },
      {},
      document,
    );
    book.assign(module.prop?.place === "hung" ? "wall-prop" : "prop", model.name);
    return { collision: [boxAround(module)], ...module };
  });
}

/** Furnishing keeps ways clear of this box, and it is far quicker to build a navmesh from than the prop itself. */
function boxAround({ mesh }: Module): MeshPart {
  const { min, max } = boundsOf(mesh) ?? { min: [0, 0, 0], max: [0, 0, 0] };
  return createBox(min, max, COLLISION);
}

function guessProp(
  model: MeasuredModel,
  { cellSize }: RoleBook,
  style: PartSet["style"],
  agent: Agent,
): PropGuess | undefined {
  const { name, size } = model;
  const [depth, width] = [size[0], size[2]].sort((a, b) => a - b);
  const height = size[1];
  const [maxWidth, maxHeight] = MAX_SIZE[style === "interior" ? "indoors" : "outdoors"];
  const entry = ENTRIES.find(({ isNamed }) => isNamed(name));
  const isThin = depth <= MAX_HUNG_DEPTH * Math.min(width, height);
  const [first = ""] = splitName(name).filter((word) => !FILLERS.has(word));
  const isExcluded =
    entry?.place === "hung" ? false : isActorName(name) || isStructureName(entry || isThin ? first : name);
  const maxOwnHeight = entry?.place === "hung" || isThin ? 0.92 : maxHeight;
  if (isExcluded || width > maxWidth * cellSize[0] || height > maxOwnHeight * cellSize[1]) return undefined;
  // A piece of something larger has no side of its own to show.
  if (model.view(FRONT).coverage() + model.view(BACK).coverage() < 0.1) return undefined;

  const weight = /broken|damaged|destroyed/i.test(name) ? 0.3 : 1;
  if (entry?.theme === "light") {
    const isMounted = isHungName(name) || depth < 0.95 * width;
    return isMounted ? { place: "hung", theme: "light" } : undefined;
  }
  if (entry?.place === "hung") return { place: "hung", theme: colourIn(name) ?? entry.theme, weight };
  // Out of doors, only what is known by name is put out.
  if (style !== "interior")
    return entry && isWhole(model, entry.place)
      ? { place: entry.place, theme: entry.theme, weight }
      : undefined;
  if (
    entry?.theme === "study" &&
    isShelfName(name) &&
    (height < 0.6 * agent.height || (isThin && model.view(FRONT).coverage() < 0.5))
  )
    return { place: "hung", theme: "shelf" };
  // A coin that stands on its edge is a pickup.
  if (isThin && entry?.theme === "treasure") return undefined;
  if (isDetailName(name) || (isThin && !entry))
    return width < 0.2 * agent.height || depth > width / 2
      ? undefined
      : { place: "hung", theme: "decoration", weight };
  const isSmall = width <= SMALL.width * agent.height && height <= SMALL.height * agent.height;
  if (entry) {
    const place = entry.place === "ground" || entry.place === "roadside" ? "wall" : entry.place;
    return height < 0.08 * agent.height && place !== "top"
      ? undefined
      : { place, theme: entry.theme, weight };
  }
  if (height < 0.2 * agent.height) return undefined;
  if (isSmall) return { place: "top" };
  const fillsCell = depth > 0.6 * cellSize[0];
  return fillsCell ? undefined : { place: "wall", theme: "equipment", weight };
}

/** Kits have fountains and the like in quarters too, which look different after a half turn. */
function isWhole(model: MeasuredModel, place: PropPlace): boolean {
  if (place !== "middle" || !/fountain|well/i.test(model.name)) return true;
  const top = model.view(TOP);
  const rims = [
    top.depthsIn(0, 0.1, 0.4, 0.6),
    top.depthsIn(0.9, 1, 0.4, 0.6),
    top.depthsIn(0.4, 0.6, 0, 0.1),
    top.depthsIn(0.4, 0.6, 0.9, 1),
  ];
  const water = quantile(top.depthsIn(0.2, 0.8, 0.2, 0.8), 0.2);
  return rims.every((rim) => quantile(rim, 1) > water + 0.1 * model.size[1]);
}

/** Banners of one colour go together. */
function colourIn(name: string): string | undefined {
  return splitName(name).find((word) =>
    /^(red|green|blue|yellow|white|black|brown|purple|orange)$/.test(word),
  );
}

/** The quarter turns that put its back towards -z. Without a sign to the contrary it is there already, as glTF asks. */
function findFacing(model: MeasuredModel, place: PropPlace): number {
  const [width, height, depth] = model.size;
  if (place === "hung") {
    const turns = Number(depth > 1.5 * width);
    const turned = model.turned(turns);
    // What touches the wall is flat.
    const [front, back] = [FRONT, BACK].map((face) => {
      const depths = turned.view(face).depthsIn();
      return depths.filter((at) => Math.abs(at) > 0.47 * turned.size[2] && at > 0 === (face === FRONT))
        .length;
    });
    return front > 3 * back && front > 0.2 * turned.view(FRONT).depthsIn().length && back === 0
      ? turns + 2
      : turns;
  }
  // A backrest or a headboard is the high side.
  const top = model.view(TOP);
  const sides = [
    top.depthsIn(0.2, 0.8, 0, 0.25),
    top.depthsIn(0.75, 1, 0.2, 0.8),
    top.depthsIn(0.2, 0.8, 0.75, 1),
    top.depthsIn(0, 0.25, 0.2, 0.8),
  ].map((depths) => quantile(depths, 0.8) || 0);
  const highest = sides.indexOf(Math.max(...sides));
  if (sides[highest] - sides[(highest + 2) % 4] > 0.3 * height && place !== "corner" && place !== "middle")
    return highest;
  return Number(depth > 1.3 * width && !/bed/i.test(model.name));
}

function hasFreeTop(model: MeasuredModel): boolean {
  const top = model.view(TOP);
  const depths = top.depthsIn(0.1, 0.9, 0.1, 0.9);
  return (
    top.coverage(0.2, 0.8, 0.2, 0.8) > 0.9 &&
    spread(depths) < 0.08 * model.size[1] &&
    quantile(depths, 0.5) > 0.95 * model.size[1]
  );
}
