import { quantile } from "../../util/lists.ts";
import { joinContents } from "../geometry/join-contents.ts";
import { byPlainness, isNear, type MeasuredModel, RIGHT, TOP } from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createPlainMaterial } from "../geometry/plain-shapes.ts";
import { type Colour, colourDistance } from "../geometry/surface-colour.ts";
import type { ModelContent } from "../mesh.ts";
import { hasWord } from "../sorting/model-names.ts";
import type { RoofFamily } from "./part-set.ts";
import { type RoleBook, toPart } from "./role-book.ts";

/** A roof with its ridge along x: a "gable" falls to both sides, and a "slope" towards +z. */
interface PitchedRoof {
  readonly model: MeasuredModel;
  readonly shape: "gable" | "slope";
  readonly colour: Colour;
}

const isRoofName = hasWord("roof");
/** Roofs whose colours lie this near are of one family. */
const FAMILY_COLOUR = 40;
/** As rise over the roof's depth: anything flatter is a ceiling. */
const MIN_PITCH = 0.12;
/** In cells: how far a stretched roof reaches past its walls. */
const EAVES = 0.1;

/** The kit's pitched roofs. A ramp has the same shape, so the name decides. */
export function findRoofs(book: RoleBook): PitchedRoof[] {
  const cell = book.cellSize[0];
  const read = (given: MeasuredModel, isStated: boolean): PitchedRoof | undefined => {
    if (!(isStated || (isRoofName(given.name) && Math.min(given.size[0], given.size[2]) >= 0.9 * cell)))
      return undefined;
    for (const model of [0, 1, 2, 3].map((turns) => given.turned(turns))) {
      const shape = readShape(model);
      if (
        shape === "gable" ||
        (shape && isNear(model.size[0], cell, 0.05) && isNear(model.size[2], cell, 0.25))
      )
        return { model, shape, colour: model.colour(TOP, book.pixelsOf) };
    }
    return undefined;
  };
  return book.find("roof", read).sort((a, b) => byPlainness(a.model, b.model));
}

/** Sorts roofs by colour, and makes for each what it lacks to cover houses of one and two cells. */
export function takeRoofs(book: RoleBook, roofs: readonly PitchedRoof[], wallColour: Colour): RoofFamily[] {
  const cell = book.cellSize[0];
  const leaders = roofs.filter(
    (roof, at) =>
      !roofs.slice(0, at).some(({ colour }) => colourDistance(colour, roof.colour) <= FAMILY_COLOUR),
  );
  return leaders.map(({ colour }) => {
    const alike = roofs.filter((roof) => colourDistance(colour, roof.colour) <= FAMILY_COLOUR);
    const sloping = alike.filter(({ shape }) => shape === "slope").map(({ model }) => model);
    const slopes = sloping
      .filter(({ size }) => size.every((length, axis) => isNear(length, sloping[0].size[axis], 0.02)))
      .map((model) => {
        // The eaves hang below the top of the wall by as much as they reach past it.
        const overhang = Math.max(0, model.size[2] - cell);
        const drop = (0.5 * overhang * model.size[1]) / model.size[2];
        return book.use(
          "roof",
          model.name,
          moveContent(model.content, { by: [0, -drop, (model.size[2] - cell) / 2] }),
        );
      });
    const gable = alike.find(({ shape }) => shape === "gable")?.model;
    if (!gable) {
      const half = sloping[0].resized([cell, sloping[0].size[1] / 2, (cell + EAVES * cell) / 2]);
      const near = moveContent(half.content, { by: [0, 0, half.size[2] / 2] });
      return {
        narrow: toPart(`${half.name} (narrow)`, joinContents([near, moveContent(near, { turns: 2 })])),
        slopes,
      };
    }
    const across = (cells: number): ModelContent => {
      const depth = (cells + 2 * EAVES) * cell;
      return withGableWalls(
        gable.resized([(1 + EAVES) * cell, (gable.size[1] * depth) / gable.size[2], depth]),
        wallColour,
        book,
      );
    };
    const narrow = book.use("roof", gable.name, across(1));
    return {
      narrow,
      slopes,
      ...(slopes.length === 0 && { wide: toPart(`${gable.name} (wide)`, across(2)) }),
    };
  });
}

function readShape(model: MeasuredModel): PitchedRoof["shape"] | undefined {
  const top = model.view(TOP);
  if (top.coverage(0.1, 0.9, 0.1, 0.9) < 0.98) return undefined;
  const heightAt = (x: number, z: number): number =>
    quantile(top.depthsIn(x - 0.02, x + 0.02, z - 0.02, z + 0.02), 0.5);
  const [left, right] = [0.14, 0.86].map((x) => [0.15, 0.5, 0.85].map((z) => heightAt(x, z)));
  const least = MIN_PITCH * model.size[2];
  if (left.some((height, at) => Math.abs(height - right[at]) > least / 3)) return undefined;
  const [back, middle, front] = left;
  if (middle - back > least && Math.abs(back - front) < least / 3) return "gable";
  return back - middle > least && middle - front > least ? "slope" : undefined;
}

/** A roof that is open at its ends gets a plain triangle in each. */
function withGableWalls(model: MeasuredModel, colour: Colour, book: RoleBook): ModelContent {
  const { content, size } = model;
  const lowered = moveContent(content, { by: [0, (-EAVES * book.cellSize[0] * size[1]) / size[2], 0] });
  if (model.view(RIGHT).coverage(0.4, 0.6, 0.1, 0.5) > 0.9) return lowered;
  book.noteSupplied("gables");
  const [x, z] = [book.cellSize[0] / 2, size[2] / 2 - EAVES * book.cellSize[0]];
  const ridge = ((size[1] * z) / (size[2] / 2)) * 0.95;
  const positions = Float32Array.of(x, 0, z, x, 0, -z, x, ridge, 0, -x, 0, -z, -x, 0, z, -x, ridge, 0);
  const gables = {
    name: "gable",
    positions,
    indices: Uint32Array.of(0, 1, 2, 3, 4, 5),
    material: createPlainMaterial("gable", colour),
  };
  return joinContents([lowered, { mesh: [gables] }]);
}
