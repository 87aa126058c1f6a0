import { Matrix4 } from "three";
import { boundsOf, EMPTY_BOUNDS } from "../geometry/bounds.ts";
import { joinContents } from "../geometry/join-contents.ts";
import { FRONT, isNear, type MeasuredModel, transformContent } from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour } from "../geometry/surface-colour.ts";
import type { Module } from "../kit.ts";
import { detachFromNodes, type Mesh, type ModelContent } from "../mesh.ts";
import { hasWord } from "../sorting/model-names.ts";
import type { WallGrid } from "./find-grid.ts";
import { type Opening, type Panel, splitLeaf } from "./panels.ts";
import type { DoorwayPart } from "./part-set.ts";
import { type RoleBook, toPart } from "./role-book.ts";
import { findEdge, findSides, placeOnEdge, toWallPart } from "./wall-pose.ts";

const isDoorName = hasWord("door gate portcullis");

/** A door fits an opening if their sizes differ by no more than these shares. It is then stretched a little past it. */
const LEAF = { width: 0.3, height: 0.2, overlap: 1.05 };
/** In widths. */
const MAX_LEAF_THICKNESS = 0.45;
/** In cells: the widest opening that makes a choke, and what a wider one is narrowed to. */
const CHOKE = { max: 0.505, narrowed: 0.44 };
/** As shares of a wall. */
const SUPPLIED_OPENING = { width: 0.45, height: 0.75 };

export function takeDoorway(panel: Panel, book: RoleBook, hasHouses: boolean): DoorwayPart {
  const { model, opening, leaf } = panel;
  const sides = findSides(panel);
  const [door, rest] = splitLeaf(model.content, leaf);
  const frame = placeOnEdge(panel, { mesh: detachFromNodes(rest) }, book);
  const own = moveContent({ mesh: detachFromNodes(door) }, { by: [0, 0, -findEdge(panel)] });
  const leaves =
    door.length > 0
      ? [{ name: `${model.name} door`, content: own }]
      : opening
        ? findLeaves(opening, book)
        : [];
  const module = book.use("doorway", model.name, frame);
  const squeeze = new Matrix4().makeScale(1, book.cellSize[1] / model.size[1], 1);
  const shut =
    hasHouses && leaves[0] && toPart(`${model.name} (shut)`, joinContents([frame, leaves[0].content]));
  return {
    ...toWallPart(module, sides, book),
    width: opening?.width ?? 0,
    ...(opening &&
      opening.width > CHOKE.max * book.cellSize[0] && { jambs: createJambs(panel, opening, book) }),
    flush: isNear(model.size[1], book.cellSize[1], 1e-3)
      ? module
      : toPart(`${model.name} (low)`, transformContent(frame, squeeze)),
    leaves: leaves.map(({ name, content }) =>
      toLeaf(door.length > 0 ? name : `${name} in ${model.name}`, content),
    ),
    ...(shut && { shut: toWallPart(shut, sides, book) }),
  };
}

function createJambs(
  { model }: Panel,
  { centre, width, height }: Opening,
  { cellSize, pixelsOf }: RoleBook,
): Module {
  const material = createPlainMaterial("jambs", model.colour(FRONT, pixelsOf));
  const [inner, outer, depth] = [
    (CHOKE.narrowed * cellSize[0]) / 2,
    (LEAF.overlap * width) / 2,
    0.03 * cellSize[0],
  ];
  const top = Math.min(0.85 * height, 0.99 * cellSize[1]);
  const mesh = [
    [-outer, -inner],
    [inner, outer],
  ].map(([from, to]) => createBox([centre + from, 0, -depth], [centre + to, top, depth], material));
  return toPart(`supplied jambs for ${model.name}`, { mesh });
}

/** Two plain jambs and a lintel. */
export function supplyDoorway(
  book: RoleBook,
  { length, height }: WallGrid,
  depth: number,
  colour: Colour,
): { part: DoorwayPart; opening: Opening } {
  const [width, top] = [SUPPLIED_OPENING.width * length, SUPPLIED_OPENING.height * height];
  const material = createPlainMaterial("doorway", colour);
  const between = (left: number, right: number, bottom: number): Mesh[number] =>
    createBox([left, bottom, -depth], [right, height, depth], material);
  const mesh = [
    between(-length / 2, -width / 2, 0),
    between(width / 2, length / 2, 0),
    between(-width / 2, width / 2, top),
  ];
  const module = book.supply("doorway", { mesh });
  const opening = { centre: 0, width, clearHeight: top, height: top };
  const leaves = findLeaves(opening, book, true).map(({ name, content }) => toLeaf(name, content));
  return { part: { ...toWallPart(module, "both", book), width, flush: module, leaves }, opening };
}

/** The kit's loose doors that fit an opening, each put in it. With `takesAny`, whatever is called a door is made to fit. */
function findLeaves(
  opening: Opening,
  book: RoleBook,
  takesAny = false,
): { name: string; content: ModelContent }[] {
  const upright = book.models.flatMap((given) => {
    const stated = book.statedRole(given);
    const isFree =
      stated === "door" || (stated === undefined && [undefined, "door"].includes(book.roleOf(given)));
    const model = isFree ? given.lengthwise() : undefined;
    return model && (stated || isDoorShaped(model)) ? model : [];
  });
  const named = upright.filter((model) => isDoorName(model.name) || book.statedRole(model));
  const fits = (model: MeasuredModel): boolean =>
    isNear(model.size[0], opening.width, LEAF.width) && isNear(model.size[1], opening.height, LEAF.height);
  // A bookcase of the right size is no door. Where no name tells them apart, the thinnest is the door.
  const pool =
    book.models.some(({ name }) => isDoorName(name)) || named.length > 0
      ? named
      : upright
          .filter(fits)
          .sort((a, b) => a.size[2] - b.size[2])
          .slice(0, 1);
  return pool
    .filter((model) => fits(model) || book.statedRole(model) || (takesAny && named.includes(model)))
    .map((model) => {
      book.assign("door", model.name);
      const fitted = model.resized([LEAF.overlap * opening.width, ((1 + LEAF.overlap) / 2) * opening.height]);
      return {
        name: model.name,
        content: moveContent({ mesh: detachFromNodes(fitted.content.mesh) }, { by: [opening.centre, 0, 0] }),
      };
    });
}

function isDoorShaped(model: MeasuredModel): boolean {
  const [width, height, depth] = model.size;
  const isBarred = isDoorName(model.name) && model.view(FRONT).coverage(0.3, 0.7, 0, 0.6) > 0.2;
  return (
    depth <= MAX_LEAF_THICKNESS * width &&
    height > 0.8 * width &&
    (isBarred || model.view(FRONT).coverage() > 0.85)
  );
}

/** A door that opens: one node on its hinge. */
function toLeaf(name: string, { mesh }: ModelContent): Module {
  const { min, max } = boundsOf(mesh) ?? EMPTY_BOUNDS;
  const matrix = new Matrix4().makeTranslation(min[0], 0, (min[2] + max[2]) / 2).toArray();
  const nodes = [{ name: "door", matrix, extras: { door: true }, separate: true }];
  return toPart(name, { mesh: mesh.map((part) => ({ ...part, node: 0 })), nodes });
}
