import { quantile } from "../../util/lists.ts";
import { joinContents } from "../geometry/join-contents.ts";
import {
  BACK,
  byPlainness,
  FRONT,
  isNear,
  LEFT,
  MeasuredModel,
  RIGHT,
  spread,
  TOP,
} from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import { type Colour, colourDistance } from "../geometry/surface-colour.ts";
import { detachFromNodes } from "../mesh.ts";
import { hasWord } from "../sorting/model-names.ts";
import type { WallGrid } from "./find-grid.ts";
import { RELIEF_SIZE, type WallFamily, type WallPart } from "./part-set.ts";
import { type RoleBook, toPart } from "./role-book.ts";

type Posts = WallFamily["posts"];

const isPostName = hasWord("pillar column post pilaster");
const isTowerName = hasWord("tower turret");

/** In wall heights: what a post measures in the kit, and what it is stretched to at least. */
const HEIGHT = { min: 0.88, max: 1.25, over: 1.02, flush: 0.997 };
/** In wall lengths. */
const MAX_WIDTH = 0.5;
/** A post is this many times as wide as the wall's end that it hides. */
const COVER = 1.08;
/** A post that would have to be made wider than this is not used. */
const MAX_WIDENING = 2;
/** The rows of a wall's relief that a post must cover. The lowest may be rubble, or a plinth. */
const COVERED_ROWS = { from: 2, to: RELIEF_SIZE };
/** In wall heights: a tower's body reaches at least this high. */
const MIN_TOWER = 1.3;
const MAX_TOWERS = 4;

/** For each family of walls, the posts that close its corners: the kit's best one, or towers, or a plain one. */
export function takePosts(
  book: RoleBook,
  grid: WallGrid,
  families: readonly { wall: WallPart; colour: Colour }[],
): Posts[] {
  if (grid.isBlock) {
    const towers = takeTowers(book, grid);
    return families.map(({ wall: { module } }) => (towers.length > 0 ? towers : [{ module, flush: module }]));
  }
  const found = book.find(
    "post",
    (given, isStated) => {
      // Some kits make their columns for walls that are stacked two high.
      const isLong = (isStated || isPostName(given.name)) && given.size[1] > HEIGHT.max * grid.height;
      const model = isLong ? given.resized([undefined, grid.height]) : given;
      return isStated || isPostShaped(model, grid) ? model : undefined;
    },
    isPostName,
  );
  const stated = found.filter((model) => book.statedRole(model));
  return families.map(({ wall, colour }) => {
    const needed = endDepthsOf(wall);
    // Walls with a front only are closed all round, so their posts have nothing to hide.
    const [best] = (stated.length > 0 ? stated : found.toSorted(byPlainness))
      .map((model) => ({ model, widening: wall.sides === "front" ? 1 : findWidening(model, needed) }))
      .filter(({ widening }) => widening <= MAX_WIDENING || stated.length > 0)
      .map((post) => ({
        ...post,
        cost:
          post.widening +
          colourDistance(post.model.colour(FRONT, book.pixelsOf), colour) / 200 +
          post.model.size[0] / grid.length,
      }))
      .sort((a, b) => a.cost - b.cost);
    const half = COVER * Math.max(...needed);
    const model = best
      ? best.model.resized(
          best.model.size.map((length, axis) => (axis === 1 ? length : length * best.widening)),
        )
      : new MeasuredModel("supplied post", {
          mesh: [
            createBox([-half, 0, -half], [half, grid.height, half], createPlainMaterial("post", colour)),
          ],
        });
    if (best) book.assign("post", model.name);
    else book.noteSupplied("posts");
    const name = families.length > 1 ? `${model.name} for ${wall.module.name}` : model.name;
    const ofHeight = (height: number): MeasuredModel["content"] => model.resized([undefined, height]).content;
    return [
      {
        module: toPart(name, ofHeight(Math.max(model.size[1], HEIGHT.over * grid.height))),
        flush: toPart(`${name} (low)`, ofHeight(HEIGHT.flush * grid.height)),
      },
    ];
  });
}

function isPostShaped(model: MeasuredModel, { length, height }: WallGrid): boolean {
  const [width, own, depth] = model.size;
  const isTall = own >= HEIGHT.min * height && own <= HEIGHT.max * height;
  if (!(isTall && isNear(depth, width, 0.05) && width <= MAX_WIDTH * length)) return false;
  // A quarter of a post, for the inside of a corner, stands off centre.
  const reaches = [RIGHT, LEFT, FRONT, BACK].map((face) =>
    Math.abs(quantile(model.view(face).depthsIn(0.4, 0.6), 0.5)),
  );
  const isCentred = Math.max(...reaches) - Math.min(...reaches) <= 0.1 * width;
  return isCentred && model.view(FRONT).coverage(0.4, 0.6, 0.02, 0.95) > 0.98;
}

/** How far a wall's ends stand out from the edge, for each covered row. */
function endDepthsOf({ relief, sides }: WallPart): number[] {
  return Array.from({ length: COVERED_ROWS.to - COVERED_ROWS.from }, (_, row) => {
    const first = (row + COVERED_ROWS.from) * RELIEF_SIZE;
    return Math.max(
      ...(sides === "both" ? relief : [relief[0]]).flatMap((side) => [
        side[first],
        side[first + RELIEF_SIZE - 1],
      ]),
    );
  });
}

/** By how much a post must be made wider to hide the ends of walls. */
function findWidening(model: MeasuredModel, needed: readonly number[]): number {
  const factors = needed.map((depth, at) => {
    const row = at + COVERED_ROWS.from;
    const half =
      (model.view(FRONT).coverage(0, 1, row / RELIEF_SIZE, (row + 1) / RELIEF_SIZE) * model.size[0]) / 2;
    return (COVER * depth) / half;
  });
  return Math.max(
    1,
    quantile(
      factors.sort((a, b) => a - b),
      0.9,
    ),
  );
}

/** Stacks a base, as many bodies as rise above the walls, and a top. */
function takeTowers(book: RoleBook, { length, height }: WallGrid): Posts {
  const pieces = book.find("post", (model, isStated) => {
    const isSquare =
      isNear(model.size[0], length, 0.1) &&
      isNear(model.size[2], length, 0.1) &&
      model.view(TOP).coverage() > 0.9;
    return isStated ||
      (isTowerName(model.name) && isSquare && model.view(FRONT).coverage(0.3, 0.7, 0.05, 0.25) > 0.95)
      ? model
      : undefined;
  });
  const hasFlatTop = (model: MeasuredModel): boolean =>
    spread(model.view(TOP).depthsIn(0.05, 0.95, 0.05, 0.95)) < 0.04 * length;
  const bodies = pieces.filter(
    (model) => hasFlatTop(model) && model.size[1] > 0.7 * length && model.view(FRONT).coverage() > 0.8,
  );
  const tops = pieces.filter(
    (model) => !hasFlatTop(model) && model.view(FRONT).coverage() * model.size[1] < 0.75 * length,
  );
  const [base] = bodies.toSorted((a, b) => b.size[0] - a.size[0] || byPlainness(a, b));
  if (!base) return [];
  const [upper] = bodies.toSorted((a, b) => a.size[0] - b.size[0] || b.triangles - a.triangles);
  const body = [base];
  while (body.reduce((sum, { size }) => sum + size[1], 0) < MIN_TOWER * height) body.push(upper);
  const stacks =
    tops.length > 0
      ? tops
          .toSorted((a, b) => b.size[1] - a.size[1])
          .slice(0, MAX_TOWERS)
          .map((top) => [...body, top])
      : [body];
  return stacks.map((stack) => {
    let level = 0;
    const contents = stack.map((model) => {
      book.assign("post", model.name);
      level += model.size[1];
      return moveContent(
        { mesh: detachFromNodes(model.content.mesh) },
        { by: [0, level - model.size[1], 0] },
      );
    });
    // A little wider than the walls, so that no face lies in theirs.
    const tower = new MeasuredModel("", joinContents(contents)).resized([
      COVER * COVER * length,
      undefined,
      COVER * COVER * length,
    ]);
    const name = `tower with ${stack[stack.length - 1].name}`;
    return {
      module: toPart(name, tower.content),
      flush: toPart(
        `${base.name} (low)`,
        base.resized([COVER * length, HEIGHT.flush * height, COVER * length]).content,
      ),
    };
  });
}
