import type { Vec3 } from "../../topology/space.ts";
import { quantile } from "../../util/lists.ts";
import type { Agent } from "../agent.ts";
import { joinContents } from "../geometry/join-contents.ts";
import { byPlainness, FRONT, isNear, type MeasuredModel, PIXELS, TOP } from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour } from "../geometry/surface-colour.ts";
import type { Module } from "../kit.ts";
import type { Material, MeshPart, ModelContent } from "../mesh.ts";
import { hasWord } from "../sorting/model-names.ts";
import type { RoleBook } from "./role-book.ts";

/** The way up one storey. */
interface KitStairs {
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
  /** The share of its width that is steps. */
  readonly lane: number;
}

const isStairsName = hasWord("stair staircase stairway step");
const isRailingName = hasWord("railing rail barrier fence balustrade banister");

/** As rise over run. */
const [MAX_GRADIENT, PLAIN_GRADIENT] = [1.02, 0.8];
/** In agent heights, and in agent radii. */
const [MAX_RISER, MIN_LANE] = [1 / 3, 6];
const PLAIN_STEPS = 16;
/** A landing is this many times as long as the ledge that it covers. */
const LANDING = 1.02;
/** In storeys: the least that a model must climb, and the height of a supplied railing. */
const [MIN_RISE, PLAIN_RAILING] = [0.18, 0.28];
/** In storeys. */
const RAILING_HEIGHT = { min: 0.2, max: 0.5 };
/** In widths: where the way up is looked for. */
const LANES = [0.35, 0.5, 0.65];

/** The room that stairs have, in metres. */
interface Stairway {
  /** Between its two walls. */
  readonly width: number;
  /** How far the wall under its top reaches into it. */
  readonly ledge: number;
  readonly agent: Agent;
}

/** How an ascent is stretched and repeated to climb a storey. */
interface Fitting {
  readonly ascent: Ascent;
  readonly copies: number;
  readonly cells: number;
  /** Of one copy, along x, y and z. */
  readonly stretch: Vec3;
  /** The flat stretch at its top, where the ledge would be too high a step. */
  readonly landing: number;
  /** Its highest step, that onto the ledge included. */
  readonly riser: number;
}

/** The kit's stairs that need the least stretching to climb a storey between two walls, or plain ones. */
export function takeStairs(book: RoleBook, stairway: Stairway, colour: Colour): KitStairs {
  const { cellSize, floorHeight } = book;
  const [cell, storey] = cellSize;
  const { width, ledge } = stairway;
  const found = book.find(
    "stairs",
    (model, isStated) => readAscent(model, isStated ? 0 : MIN_RISE * storey),
    isStairsName,
  );
  const stated = found.filter(({ model }) => book.statedRole(model));
  const distortion = ({ stretch, copies }: Fitting): number =>
    stretch.reduce((sum, factor) => sum + Math.max(factor, 1 / factor), copies / 4);
  const [best] = (stated.length > 0 ? stated : found)
    .sort((a, b) => byPlainness(a.model, b.model))
    .map((ascent) => fit(ascent, stairway, cellSize))
    .sort((a, b) => distortion(a) - distortion(b));

  const landing = best?.landing ?? LANDING * ledge;
  const cells = best?.cells ?? Math.ceil((storey / PLAIN_GRADIENT + landing) / cell);
  const run = cells * cell - landing;
  const material = createPlainMaterial("stairs", best?.ascent.model.colour(TOP, book.pixelsOf) ?? colour);
  const top =
    landing > 0 ? [createBox([-width / 2, 0, run], [width / 2, storey, run + landing], material)] : [];
  const place = (...contents: ModelContent[]): ModelContent =>
    moveContent(joinContents([...contents, { mesh: top }]), { by: [0, floorHeight, -cell / 2] });
  if (!best) {
    const count = Math.max(PLAIN_STEPS, Math.ceil(storey / stairway.agent.climb / 0.8));
    const steps = createSteps(width, storey, run, count, 0, material);
    return { module: book.supply("stairs", place({ mesh: steps })), cells, riser: storey / count };
  }

  const {
    ascent: { model, sunk },
    copies,
    stretch,
  } = best;
  const { content } = model.resized(model.size.map((length, axis) => length * stretch[axis]));
  const flights = Array.from({ length: copies }, (_, at) =>
    moveContent(content, {
      by: [0, (at * storey) / copies - sunk * stretch[1], ((at + 0.5) * run) / copies],
    }),
  );
  const support = { mesh: createSteps(0.98 * width, storey, run, copies, 1, material) };
  return {
    module: book.use("stairs", model.name, place(...flights, support)),
    cells,
    riser: best.riser,
  };
}

function fit(ascent: Ascent, { width, ledge, agent }: Stairway, [cell, storey]: Vec3): Fitting {
  const { model, rise, lane } = ascent;
  const maxRiser = MAX_RISER * agent.height;
  const copies = Math.max(1, Math.round(storey / rise), Math.ceil((ascent.riser * storey) / rise / maxRiser));
  const riser = (ascent.riser * storey) / copies / rise;
  const cellsWith = (landing: number): number => {
    const shortest = Math.ceil((storey / MAX_GRADIENT + landing) / cell);
    return Math.max(shortest, Math.min(shortest + 1, Math.round((model.size[2] * storey) / rise / cell)));
  };
  const ontoLedge = riser * Math.ceil((ledge * storey) / (cellsWith(0) * cell) / riser - 0.05);
  const landing = ontoLedge > maxRiser ? LANDING * ledge : 0;
  const cells = cellsWith(landing);
  // Stairs with thick sides of their own reach into the walls, to leave enough room between those.
  const wide = Math.max(width, Math.min(0.99 * cell, (MIN_LANE * agent.radius) / lane));
  const stretch: Vec3 = [
    wide / model.size[0],
    storey / copies / rise,
    (cells * cell - landing) / copies / model.size[2],
  ];
  return { ascent, copies, cells, stretch, landing, riser: Math.max(riser, landing > 0 ? 0 : ontoLedge) };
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
      const lengthwise = given.lengthwise();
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
  if (!(rise > minRise && sunk < rise / 2 && isEven && isLevelAcross)) return undefined;
  const halfway = model.view(TOP).depthsIn(0, 1, 0.5, 0.5);
  const lane =
    halfway.filter((height) => Math.abs(height - lanes[1][PIXELS / 2]) <= Math.max(2 * riser, 0.1 * rise))
      .length / PIXELS;
  return { model, rise, riser, sunk, lane };
}
