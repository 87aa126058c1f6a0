import { joinContents } from "../geometry/join-contents.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour } from "../geometry/surface-colour.ts";
import type { Module } from "../kit.ts";
import type { Material, MeshPart, ModelContent } from "../mesh.ts";
import { hasWord } from "../sorting/model-names.ts";
import { byPlainness, FRONT, isNear, type MeasuredModel, PIXELS, quantile, TOP } from "./measured-model.ts";
import type { RoleBook } from "./role-book.ts";

/** The way up one storey. */
export interface KitStairs {
  readonly module: Module;
  /** How many cells long it is. */
  readonly cells: number;
  /** Its highest step, in metres. */
  readonly riser: number;
}

/** A model that climbs evenly towards +z. */
interface Ascent {
  readonly model: MeasuredModel;
  /** How far it climbs in all, and at its highest step. */
  readonly rise: number;
  readonly riser: number;
  /** How much of it lies below the floor that it starts from. */
  readonly sunk: number;
}

const isStairsName = hasWord("stair staircase stairway step");
const isRailingName = hasWord("railing rail barrier fence balustrade banister");

/** As rise over run. */
const MAX_GRADIENT = 1.02;
/** In storeys: the least that a model must climb, and the height of a supplied step and railing. */
const [MIN_RISE, PLAIN_RISER, PLAIN_RAILING] = [0.18, 1 / 16, 0.28];
/** In storeys. */
const RAILING_HEIGHT = { min: 0.2, max: 0.5 };
/** In widths: where the way up is looked for. */
const LANES = [0.35, 0.5, 0.65];

/** The kit's stairs that need the least stretching to climb a storey between two walls, or plain ones. */
export function takeStairs(book: RoleBook, width: number, maxRiser: number, colour: Colour): KitStairs {
  const [cell, storey] = book.cellSize;
  const shortest = Math.ceil(storey / cell / MAX_GRADIENT);
  const found = book.find(
    "stairs",
    (model, isStated) => readAscent(model, isStated ? 0 : MIN_RISE * storey),
    isStairsName,
  );
  const stated = found.filter(({ model }) => book.statedRole(model));
  const [best] = (stated.length > 0 ? stated : found)
    .sort((a, b) => byPlainness(a.model, b.model))
    .map(({ model, rise, riser, sunk }) => {
      const copies = Math.max(1, Math.round(storey / rise), Math.ceil((riser * storey) / rise / maxRiser));
      const cells = Math.max(
        shortest,
        Math.min(shortest + 1, Math.round((model.size[2] * storey) / rise / cell)),
      );
      const stretches = [
        width / model.size[0],
        storey / copies / rise,
        (cells * cell) / copies / model.size[2],
      ];
      const cost = stretches.reduce((sum, factor) => sum + Math.max(factor, 1 / factor), copies / 4);
      const [step, height, below] = [riser, model.size[1], sunk].map((length) => length * stretches[1]);
      return { model, copies, cells, riser: step, height, below, cost };
    })
    .sort((a, b) => a.cost - b.cost);
  const place = (content: ModelContent): ModelContent =>
    moveContent(content, { by: [0, book.floorHeight, -cell / 2] });
  if (!best) {
    const cells = Math.ceil(storey / cell / 0.8);
    const steps = createSteps(
      width,
      storey,
      cells * cell,
      Math.round(1 / PLAIN_RISER),
      0,
      createPlainMaterial("stairs", colour),
    );
    return { module: book.supply("stairs", place({ mesh: steps })), cells, riser: PLAIN_RISER * storey };
  }

  const { model, copies, cells, riser, height, below } = best;
  const run = (cells * cell) / copies;
  const { content } = model.resized([width, height, run]);
  const flights = Array.from({ length: copies }, (_, at) =>
    moveContent(content, { by: [0, (at * storey) / copies - below, (at + 0.5) * run] }),
  );
  const material = createPlainMaterial("stairs", model.colour(TOP, book.pixelsOf));
  const support =
    copies > 1 ? [{ mesh: createSteps(0.98 * width, storey, cells * cell, copies, 1, material) }] : [];
  return {
    module: book.use("stairs", model.name, place(joinContents([...flights, ...support]))),
    cells,
    riser,
  };
}

/** The kit's railing, fitted to the edge between two cells, or a plain one. It is too high to step over. */
export function takeRailing(book: RoleBook, minHeight: number, colour: Colour): Module {
  const [cell, storey] = book.cellSize;
  const [model] = book
    .find("railing", (given, isStated) => {
      const [short, long] = [given.size[0], given.size[2]].sort((a, b) => a - b);
      const isLow =
        given.size[1] >= RAILING_HEIGHT.min * storey && given.size[1] <= RAILING_HEIGHT.max * storey;
      if (
        !(isStated || (isRailingName(given.name) && isLow && isNear(long, cell, 0.1) && short <= 0.2 * cell))
      )
        return undefined;
      const lengthwise = given.turned(Number(given.size[2] > given.size[0]));
      return isStated || lengthwise.view(FRONT).coverage(0.35, 0.65) > 0.25 ? lengthwise : undefined;
    })
    .sort(
      (a, b) =>
        Number(book.statedRole(b) !== undefined) - Number(book.statedRole(a) !== undefined) ||
        byPlainness(a, b),
    );
  if (model)
    return book.use("railing", model.name, model.resized([cell, Math.max(minHeight, model.size[1])]).content);
  const height = Math.max(minHeight, PLAIN_RAILING * storey);
  const [bar, material] = [height / 24, createPlainMaterial("railing", colour)];
  const rails = [0.35, 0.68, 1].map((up) =>
    createBox([-cell / 2, up * height - 2 * bar, -bar], [cell / 2, up * height, bar], material),
  );
  const uprights = [-0.3, -0.1, 0.1, 0.3].map((at) =>
    createBox([at * cell - bar, 0, -bar / 2], [at * cell + bar, height - bar, bar / 2], material),
  );
  return book.supply("railing", { mesh: [...rails, ...uprights] });
}

/** Solid steps from z = 0, without the first `skipped`, and each that many steps lower. */
function createSteps(
  width: number,
  rise: number,
  run: number,
  count: number,
  skipped: number,
  material: Material,
): MeshPart[] {
  return Array.from({ length: count - skipped }, (_, at) =>
    createBox(
      [-width / 2, 0, ((at + skipped) * run) / count],
      [width / 2, ((at + 1) * rise) / count, ((at + skipped + 1) * run) / count],
      material,
    ),
  );
}

/** The model turned so that it climbs towards +z, if it does so from the ground, evenly and all across its middle. */
function readAscent(given: MeasuredModel, minRise: number): Ascent | undefined {
  if (given.size[1] < minRise || given.view(TOP).coverage(0.3, 0.7, 0.3, 0.7) < 0.8) return undefined;
  const top = given.view(TOP);
  const middle = (left: number, right: number, near: number, far: number): number =>
    quantile(top.depthsIn(left, right, near, far), 0.5);
  const climbs = [
    middle(0.3, 0.7, 0.6, 0.8) - middle(0.3, 0.7, 0.2, 0.4),
    middle(0.2, 0.4, 0.3, 0.7) - middle(0.6, 0.8, 0.3, 0.7),
  ];
  const gains = [...climbs, ...climbs.map((gain) => -gain)];
  const model = given.turned(gains.indexOf(Math.max(...gains)));
  const lanes = LANES.map((across) =>
    Array.from({ length: PIXELS - 2 }, (_, row) => {
      // The highest of three rows, since treads may have gaps between them.
      const window = [across, across + 1 / PIXELS, row / PIXELS, (row + 3) / PIXELS];
      return quantile(model.view(TOP).depthsIn(...window), 1) || 0;
    }),
  );
  const steps = lanes.flatMap((lane) =>
    lane.flatMap((height, row) => (lane[row - 1] > 0 ? height - lane[row - 1] : [])),
  );
  const riser = Math.max(...steps);
  // Some stairs are made to be sunk into the floor.
  const sunk = Math.max(0, (lanes[1].find((height) => height > 0) ?? 0) - 1.2 * riser);
  const rise = Math.max(...lanes[1].slice(-3)) - sunk;
  const isEven = Math.min(...steps) > -0.06 * rise && riser <= 0.3 * rise;
  const isLevelAcross =
    lanes[0].filter((height, row) => Math.abs(height - lanes[2][row]) > 0.05 * rise).length < 0.1 * PIXELS;
  return rise > minRise && sunk < rise / 2 && isEven && isLevelAcross
    ? { model, rise, riser, sunk }
    : undefined;
}
