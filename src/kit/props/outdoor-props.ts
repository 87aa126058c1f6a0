import { UP } from "../../topology/space.ts";
import { type Bounds, boundsOf, sizeOfBounds } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import type { Mesh, Model } from "../mesh.ts";
import { hasWord, splitName } from "../sorting/model-names.ts";
import { isNamedActor } from "../tiles/tile-names.ts";
import type { PropGuess } from "./prop-module.ts";

/** The themes that furnishing treats in a way of their own. */
export const OUTDOOR_THEMES = {
  /** Stand at even steps along a road. */
  lights: "lights",
  /** Stand where a road meets a junction. */
  signals: "signals",
  /** Form woods, whatever their shape. So does any theme of tall props. */
  trees: "trees",
  /** Barrels, pots and whatever is not known. They stand only beside buildings. */
  objects: "objects",
  /** Grow only in a kit that has no other trees. */
  desert: "desert",
} as const;

/** Pieces that only make sense joined to others, or lying on something. */
export const isNamedPiece = hasWord(
  `fence wall cliff path road track bridge rail railing barrier stair step roof floor platform ground tile terrain
   hanging crop dirt slope ramp corner tunnel pipe door window bottom middle top paddle bed overhead`,
);
const isNamedTree = hasWord("tree pine fir spruce birch oak willow maple");

const OBJECT: PropGuess = { place: "ground", theme: OUTDOOR_THEMES.objects, weight: 0.25 };

/** The first whose words are in a model's name decides. */
const BY_NAME: readonly (readonly [(name: string) => boolean, PropGuess])[] = [
  [hasWord("lily lilypad waterlily waterplant"), { place: "water", theme: "plants" }],
  [hasWord("boat canoe ship raft"), { place: "water", theme: "boats", weight: 0.15 }],
  [hasWord("trafficlight traffic"), { place: "roadside", theme: OUTDOOR_THEMES.signals }],
  [hasWord("streetlight light lamp lamppost lantern"), { place: "roadside", theme: OUTDOOR_THEMES.lights }],
  [hasWord("bench hydrant firehydrant mailbox sign signpost planter"), { place: "roadside" }],
  [hasWord("dumpster trash bin cone pylon flag banner"), { place: "roadside", weight: 0.3 }],
  [hasWord("campfire statue"), OBJECT],
  [hasWord("palm cactus"), { place: "ground", theme: OUTDOOR_THEMES.desert }],
  [hasWord("stump log trunk mushroom cut"), { place: "ground", theme: "undergrowth", weight: 0.5 }],
  [hasWord("dead snow"), { place: "ground", theme: "winter", weight: 0.05 }],
  [hasWord("fall autumn"), { place: "ground", theme: "autumn trees", weight: 0.4 }],
  [hasWord("pine fir spruce"), { place: "ground", theme: "conifers" }],
  [isNamedTree, { place: "ground", theme: OUTDOOR_THEMES.trees }],
  [hasWord("rock stone boulder pebble crystal meteor"), { place: "ground", theme: "rocks", weight: 0.5 }],
  [hasWord("hill mountain"), { place: "ground", theme: "hills", weight: 0.4 }],
  [hasWord("flower"), { place: "ground", theme: "flowers" }],
  [hasWord("grass plant bush shrub fern clover"), { place: "ground", theme: "plants", weight: 1.5 }],
];

/** In cell widths: the widest prop, and the widest one without a known name. */
const MAX_WIDTH = 2;
const MAX_UNNAMED_WIDTH = 0.75;
/** The share of its height that is a prop's foot. */
const FOOT_HEIGHT = 0.1;
/** A tree or a lamp post is this many times as high as its foot is wide. */
const MIN_SLENDERNESS = 4;
/** In cell widths. What is green and lower is a plant. */
const MIN_TREE_HEIGHT = 0.3;
/** What is round covers less than this share of its box from above. */
const MAX_ROUND_COVERAGE = 0.9;
const VIEW_PIXELS = 12;
/** A lamp post's arm reaches this many times as far one way as the post is thick. */
const MIN_ARM = 2.5;

/** Whether its name says that it grows or lies about in the open. */
export function isNamedNature(name: string): boolean {
  return !isNamedActor(name) && guessFromName(name)?.place === "ground";
}

/** Where a model, in metres, belongs out of doors. Undefined for a vehicle, a piece of fence, or what is too large. */
export function guessOutdoorProp(
  { name, mesh }: Pick<Model, "name" | "mesh">,
  cellWidth: number,
  pixelsOf: TextureReader = () => undefined,
): PropGuess | undefined {
  const bounds = boundsOf(mesh);
  if (!bounds || isNamedActor(name)) return undefined;
  const [x, height, z] = sizeOfBounds(bounds);
  const width = Math.max(x, z);
  const foot = findFoot(mesh, bounds);
  const footWidth = Math.max(foot.max[0] - foot.min[0], foot.max[2] - foot.min[2]);
  const isSlender = height >= MIN_SLENDERNESS * footWidth;

  let guess = guessFromName(name);
  if (!guess && !isNamedPiece(name) && width <= MAX_UNNAMED_WIDTH * cellWidth) {
    if (isGreen(mesh, bounds, pixelsOf))
      guess = {
        place: "ground",
        theme: height > MIN_TREE_HEIGHT * cellWidth ? OUTDOOR_THEMES.trees : "plants",
      };
    else if (!isSlender) guess = OBJECT;
    else if (width >= MIN_ARM * Math.min(x, z)) guess = { place: "roadside", theme: OUTDOOR_THEMES.lights };
    else guess = { place: "ground", theme: OUTDOOR_THEMES.trees };
  }
  if (!guess || width > MAX_WIDTH * cellWidth) return undefined;
  return guess.place === "roadside" ? { ...guess, turns: turnsToFaceRoad(bounds, foot) } : guess;
}

function guessFromName(name: string): PropGuess | undefined {
  const guess = BY_NAME.find(([matches]) => matches(name))?.[1];
  // "cliff_rock" is a piece of cliff, but "tree_pineGround" is a tree, and "rock_smallTop" a rock.
  const [firstWord = ""] = splitName(name);
  if (isNamedPiece(name) && !BY_NAME.some(([matches]) => matches(firstWord))) return undefined;
  return guess?.place === "roadside" && isNamedTree(name)
    ? { place: "ground", theme: OUTDOOR_THEMES.trees }
    : guess;
}

/** Whether the middle of it is a leafy green from above, and not flat as a painted box is. */
function isGreen(mesh: Mesh, bounds: Bounds, pixelsOf: TextureReader): boolean {
  const view = new DepthMap(mesh, UP, bounds, VIEW_PIXELS);
  const colour = view.colourAt(VIEW_PIXELS / 2, VIEW_PIXELS / 2, pixelsOf) ?? 0;
  const [red, green, blue] = [colour >> 16, (colour >> 8) & 255, colour & 255];
  return green > red + 15 && green > blue && view.coverage() < MAX_ROUND_COVERAGE;
}

/** The box around the lowest part of a mesh, which is what it stands on. */
export function findFoot(mesh: Mesh, { min, max }: Bounds): Bounds {
  const limit = min[1] + FOOT_HEIGHT * (max[1] - min[1]);
  let [left, right, back, front] = [max[0], min[0], max[2], min[2]];
  for (const { positions } of mesh) {
    for (let at = 0; at < positions.length; at += 3) {
      if (positions[at + 1] > limit) continue;
      [left, right] = [Math.min(left, positions[at]), Math.max(right, positions[at])];
      [back, front] = [Math.min(back, positions[at + 2]), Math.max(front, positions[at + 2])];
    }
  }
  return { min: [left, min[1], back], max: [right, limit, front] };
}

/** A lamp's arm points over the road. What has no arm stands with its long side to it. */
function turnsToFaceRoad({ min, max }: Bounds, foot: Bounds): number {
  const lean = (axis: number): number => max[axis] + min[axis] - foot.max[axis] - foot.min[axis];
  const thickness = Math.min(foot.max[0] - foot.min[0], foot.max[2] - foot.min[2]);
  const [x, z] = [lean(0), lean(2)];
  if (Math.max(Math.abs(x), Math.abs(z)) < thickness)
    return max[2] - min[2] > 1.5 * (max[0] - min[0]) ? 1 : 0;
  if (Math.abs(x) > Math.abs(z)) return x < 0 ? 1 : 3;
  return z < 0 ? 2 : 0;
}
