import { quantile } from "../../util/lists.ts";
import type { KitDocument } from "../document.ts";
import { boundsOf, EMPTY_BOUNDS } from "../geometry/bounds.ts";
import { BACK, FRONT, type MeasuredModel, spread, TOP } from "../geometry/measured-model.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Kit, Module } from "../kit.ts";
import type { MeshPart } from "../mesh.ts";
import { hasWord, lookUpByName, splitName } from "../sorting/model-names.ts";
import { findStatedRole } from "../sorting/stated-roles.ts";
import { OUTDOOR_THEMES } from "./outdoor-props.ts";
import type { PropPlace } from "./prop.ts";
import { type PropGuess, toPropModule } from "./prop-module.ts";

/** The themes that furnishing treats in a way of their own. */
export const ROOM_THEMES = {
  /** Hang at even steps, in every room and corridor. */
  lights: "lights",
  /** Get seats round them. */
  dining: "dining",
  /** One stands in the middle of the largest room. */
  monument: "monument",
  /** Also stand in the open, however large. */
  market: "market",
  /** Never stand in the open. */
  bedroom: "bedroom",
  /** For the rooms with a key, loot or a boss. */
  treasure: "treasure",
} as const;

/** Where things of these names belong, and with what. The first row that matches counts. */
const VOCABULARY: readonly (readonly [words: string, place: PropPlace, theme?: string])[] = [
  ["torch sconce", "hung", ROOM_THEMES.lights],
  ["banner tapestry painting picture poster mirror clock shield", "hung", "decoration"],
  ["kitchen kitchencounter kitchentable fridge stove oven", "wall", "kitchen"],
  ["bathroom bathtub toilet shower washer dryer", "wall", "bathroom"],
  ["shelf shelve bookcase bookshelf cabinet", "wall", "study"],
  ["chair stool", "seat"],
  ["table desk", "middle", ROOM_THEMES.dining],
  ["fountain well statue monument altar", "middle", ROOM_THEMES.monument],
  ["stall cart wagon", "wall", ROOM_THEMES.market],
  ["siege catapult ballista trebuchet cannon", "middle", "siege"],
  ["tree bush shrub", "ground", OUTDOOR_THEMES.trees],
  ["rock boulder", "ground", "rocks"],
  ["lantern streetlight lamppost lamp flag", "roadside"],
  ["bed bunk wardrobe dresser", "wall", ROOM_THEMES.bedroom],
  ["chest coin gold treasure", "wall", ROOM_THEMES.treasure],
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
const isDamagedName = hasWord("broken damaged destroyed");
const isBasinName = hasWord("fountain well");
const isHungName = hasWord("mounted hanging wall");
/** Words that say nothing about what a thing is. */
const FILLERS = new Set(["prop", "props", "sm", "small", "medium", "large", "decorated"]);

/** In cells, and for the height in storeys: the most that a prop measures. Trees and fountains may be larger. */
const MAX_SIZE = { indoors: [1.15, 0.85], outdoors: [2.6, 3.2] };
/** In agent heights: what is narrower and lower than this goes on a table. */
const SMALL = { width: 0.3, height: 0.6 };
/** Whatever is thinner than this share of its height and its width cannot stand. */
const MAX_HUNG_DEPTH = 0.35;
/** In storeys. */
const MAX_HUNG_HEIGHT = 0.92;
/** In cells: what is deeper than this, and has no known name, is a block to build with. */
const MAX_UNNAMED_DEPTH = 0.6;
/** In agent heights: anything smaller would go unseen. */
const LEAST = { size: 0.2, namedHeight: 0.08 };
const DAMAGED_WEIGHT = 0.3;

const COLLISION = /* @__PURE__ */ createPlainMaterial("collision", 0xffffff);

/** The kit that furniture is for. Out of doors, only what is known by name is put out. */
interface FurnitureSetting extends Pick<Kit, "cellSize" | "agent"> {
  readonly isOutdoors: boolean;
}

/** A model as a prop, if it looks like furniture or the kit file says that it is. */
export function toFurniture(
  model: MeasuredModel,
  setting: FurnitureSetting,
  document: KitDocument,
): Module | undefined {
  const stated = findStatedRole(document, model.name);
  const isStated = stated === "prop" || stated === "wall-prop";
  const guess = stated && !isStated ? undefined : guessProp(model, setting);
  if (!guess && !isStated) return undefined;
  const standing = !guess || (stated && guess.place === "hung") ? "wall" : guess.place;
  const place =
    lookUpByName(document.props, model.name)?.place ?? (stated === "wall-prop" ? "hung" : standing);
  const hasTop = place === "middle" && hasFreeTop(model);
  const module = toPropModule(
    { ...model.content, name: model.name, file: "" },
    { ...guess, place, turns: findFacing(model, place), ...(hasTop && { hasTop }) },
    {},
    document,
  );
  return { collision: [boxAround(module)], ...module };
}

/** Furnishing keeps ways clear of this box, and it is far quicker to build a navmesh from than the prop itself. */
function boxAround({ mesh }: Module): MeshPart {
  const { min, max } = boundsOf(mesh) ?? EMPTY_BOUNDS;
  return createBox(min, max, COLLISION);
}

function guessProp(model: MeasuredModel, setting: FurnitureSetting): PropGuess | undefined {
  const { name, size } = model;
  const [depth, width] = [size[0], size[2]].sort((a, b) => a - b);
  const entry = ENTRIES.find(({ isNamed }) => isNamed(name));
  const isThin = depth <= MAX_HUNG_DEPTH * Math.min(width, size[1]);
  const hangs = entry?.place === "hung";
  // "target_wall" is a target, and "wall_shelves" a wall.
  const [first = ""] = splitName(name).filter((word) => !FILLERS.has(word));
  if (isStructureName(entry || isThin ? first : name) || (!hangs && isActorName(name))) return undefined;
  const [maxWidth, maxHeight] = MAX_SIZE[setting.isOutdoors ? "outdoors" : "indoors"];
  if (width > maxWidth * setting.cellSize[0]) return undefined;
  if (size[1] > (hangs || isThin ? MAX_HUNG_HEIGHT : maxHeight) * setting.cellSize[1]) return undefined;

  const weight = isDamagedName(name) ? DAMAGED_WEIGHT : 1;
  if (entry?.theme === ROOM_THEMES.lights) {
    // One that is round has no bracket, and is meant to be carried.
    return isHungName(name) || depth < 0.95 * width ? { place: "hung", theme: entry.theme } : undefined;
  }
  if (hangs) return { place: "hung", theme: colourIn(name) ?? entry.theme, weight };
  const guess = setting.isOutdoors
    ? entry && isWhole(model) && { place: entry.place, theme: entry.theme }
    : guessIndoors(model, entry, isThin, setting);
  return guess ? { ...guess, weight } : undefined;
}

function guessIndoors(
  model: MeasuredModel,
  entry: PropGuess | undefined,
  isThin: boolean,
  { cellSize, agent }: FurnitureSetting,
): PropGuess | undefined {
  const { name, size } = model;
  const [depth, width] = [size[0], size[2]].sort((a, b) => a - b).map((length) => length / agent.height);
  const height = size[1] / agent.height;
  const isBoard = height < SMALL.height || (isThin && model.view(FRONT).coverage() < 0.5);
  if (isShelfName(name) && isBoard) return { place: "hung", theme: "shelves" };
  // A coin that stands on its edge is a pickup.
  if (isThin && entry?.theme === ROOM_THEMES.treasure) return undefined;
  if (isDetailName(name) || (isThin && !entry))
    return width < LEAST.size || depth > width / 2 ? undefined : { place: "hung", theme: "decoration" };
  const isSmall = width <= SMALL.width && height <= SMALL.height;
  // A table lamp or a toaster is named after where it goes.
  if (isSmall && (entry?.place === "middle" || entry?.theme === "kitchen")) return { place: "top" };
  if (entry) {
    const place = entry.place === "ground" || entry.place === "roadside" ? "wall" : entry.place;
    return height < LEAST.namedHeight && place !== "top" ? undefined : { place, theme: entry.theme };
  }
  if (height < LEAST.size || depth * agent.height > MAX_UNNAMED_DEPTH * cellSize[0]) return undefined;
  return isSmall ? { place: "top" } : { place: "wall", theme: "equipment" };
}

/** Kits have fountains and the like in quarters too, which lack a rim on some sides. */
function isWhole(model: MeasuredModel): boolean {
  if (!isBasinName(model.name)) return true;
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
