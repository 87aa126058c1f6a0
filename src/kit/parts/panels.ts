import { quantile } from "../../util/lists.ts";
import { boundsOf } from "../geometry/bounds.ts";
import { DepthMap } from "../geometry/depth-map.ts";
import {
  BACK,
  FRONT,
  isNear,
  LEFT,
  type MeasuredModel,
  PIXELS,
  RIGHT,
  spread,
  TOP,
} from "../geometry/measured-model.ts";
import type { Mesh } from "../mesh.ts";
import { hasWord } from "../sorting/model-names.ts";

/** The way through a doorway, in the model's units. */
export interface Opening {
  readonly centre: number;
  readonly width: number;
  /** Over the middle half of its width, and at its highest. */
  readonly clearHeight: number;
  readonly height: number;
}

/** An upright model that could stand between two cells. It runs along x and faces +z. */
export interface Panel {
  readonly model: MeasuredModel;
  /** Its views without its door. */
  readonly front: DepthMap;
  readonly back: DepthMap;
  /** Undefined if it has a ragged outline, and so closes nothing. */
  readonly shape: "wall" | "window" | "doorway" | undefined;
  readonly hasCracks?: boolean;
  readonly opening?: Opening;
  /** The node that is its door. */
  readonly leaf?: number;
  /** As thick as it is long, so that it takes a place of its own in the grid. */
  readonly isBlock: boolean;
}

export const isWallName = hasWord("wall");
export const isWindowName = (name: string): boolean => /window/i.test(name);

/** In lengths. Rubble at its foot or the lining of a doorway may make a wall deeper than it is thick. */
export const THIN = { thickness: 0.4, depth: 0.7 };
const HEIGHT = { min: 0.45, max: 2.6 };
/** As shares of a panel: the least that an opening measures, and the most that is hole in a window. */
const OPENING = { width: 0.15, height: 0.4 };
const MAX_WINDOW = 0.55;
/** A wall may have this share of its face missing, in cracks or between loose bricks. */
const CRACKS = { any: 0.004, ofNamedWall: 0.04 };
/** In pixels: the margin in which bevels are ignored, and the rows at the top that battlements may have. */
const [BEVEL, BATTLEMENTS] = [1, 6];
/** As a share of a wall's length: the strips at its ends, where it joins the next. */
const WALL_END = 0.06;

const known = new WeakMap<MeasuredModel, Panel | undefined>();

/** Reads a model as a panel, or gives undefined if it has other proportions. */
export function readPanel(model: MeasuredModel): Panel | undefined {
  if (!known.has(model)) known.set(model, measurePanel(model));
  return known.get(model);
}

function measurePanel(given: MeasuredModel): Panel | undefined {
  const [long, short] = [given.size[0], given.size[2]].sort((a, b) => b - a);
  if (!(given.size[1] >= HEIGHT.min * long && given.size[1] <= HEIGHT.max * long)) return undefined;
  const isBlock = short > THIN.depth * long;
  const lengthwise = isBlock ? given.turned(Number(runsAlongZ(given))) : given.lengthwise();
  const model = lengthwise.turned(facesBackwards(lengthwise) ? 2 : 0);
  const panel = classifyPanel(model, model.view(FRONT), model.view(BACK));
  const withDoor = withoutLeaf(model);
  const depths = [panel.front, panel.back]
    .flatMap((view) => view.depthsIn(0, 1, 0.4, 0.7))
    .sort((a, b) => a - b);
  const isTooThick = !isBlock && panel.shape !== "doorway" && spread(depths) > THIN.thickness * long;
  return withDoor || !isTooThick ? { ...(withDoor ?? panel), isBlock } : undefined;
}

/** The parts of a panel's door, and the rest. */
export function splitLeaf(
  { mesh, nodes = [] }: MeasuredModel["content"],
  leaf: number | undefined,
): [Mesh, Mesh] {
  const isInLeaf = (node: number | undefined): boolean =>
    node !== undefined && (node === leaf || isInLeaf(nodes[node].parent));
  return [mesh.filter(({ node }) => isInLeaf(node)), mesh.filter(({ node }) => !isInLeaf(node))];
}

/** The depths seen at both ends of a wall, the lowest first. */
export function depthsAtEnds(view: DepthMap, bottom = 0, top = 1): number[] {
  return [...view.depthsIn(0, WALL_END, bottom, top), ...view.depthsIn(1 - WALL_END, 1, bottom, top)].sort(
    (a, b) => a - b,
  );
}

/** Whether a block has the same battlements along both of its sides, as a corner or half a wall has not. */
export function isSymmetric({ model }: Panel): boolean {
  const top = model.view(TOP);
  const heights = [
    top.depthsIn(0, 0.1, 0.3, 0.7),
    top.depthsIn(0.9, 1, 0.3, 0.7),
    top.depthsIn(0.1, 0.9, 0, 0.1),
    top.depthsIn(0.1, 0.9, 0.9, 1),
  ].map((depths) => quantile(depths, 0.9));
  return isNear(heights[0], heights[1], 0.03) && isNear(heights[2], heights[3], 0.03);
}

/** A block runs the way that one can walk through it least: its ends are flat, and an archway leads across it. */
function runsAlongZ(model: MeasuredModel): boolean {
  const detail = (face: number): number =>
    spread(model.view(face).depthsIn()) / model.size[0] + 1 - model.view(face).coverage(0.2, 0.8, 0, 0.7);
  return detail(RIGHT) + detail(LEFT) > detail(FRONT) + detail(BACK);
}

/** The front is the side that is all there, or else the one with more relief. */
function facesBackwards(model: MeasuredModel): boolean {
  const [front, back] = [model.view(FRONT), model.view(BACK)];
  if (Math.abs(front.coverage() - back.coverage()) > 0.2) return back.coverage() > front.coverage();
  return spread(back.depthsIn()) > 1.5 * spread(front.depthsIn()) + 0.005 * model.size[0];
}

/** The panel as a doorway, if taking one of its nodes away opens it. */
function withoutLeaf(model: MeasuredModel): Omit<Panel, "isBlock"> | undefined {
  for (const leaf of (model.content.nodes ?? []).keys()) {
    const [door, frame] = splitLeaf(model.content, leaf);
    const bounds = boundsOf(door);
    if (!bounds || bounds.max[1] - bounds.min[1] < OPENING.height * model.size[1]) continue;
    const [front, back] = [FRONT, BACK].map((face) => new DepthMap(frame, face, model.box, PIXELS));
    const panel = classifyPanel(model, front, back);
    if (panel.shape === "doorway") return { ...panel, leaf };
  }
  return undefined;
}

function classifyPanel(model: MeasuredModel, front: DepthMap, back: DepthMap): Omit<Panel, "isBlock"> {
  const isSolid = (column: number, row: number): boolean =>
    front.isCovered(column, row) || back.isCovered(column, row);
  const solidShare = (left: number, right: number, bottom: number, top: number): number => {
    let count = 0;
    for (let row = bottom; row < top; row++)
      for (let column = left; column < right; column++) count += Number(isSolid(column, row));
    return count / (right - left) / (top - bottom);
  };
  const [last, top] = [PIXELS - BEVEL, PIXELS - BATTLEMENTS];
  const hasEnds = (height: number): boolean =>
    [BEVEL, last - 2].every((left) => solidShare(left, left + 2, BEVEL, height) > 0.7);
  const opening = findOpening(model, isSolid);
  if (opening) return { model, front, back, opening, shape: hasEnds(PIXELS / 2) ? "doorway" : undefined };
  const holes = 1 - solidShare(2 * BEVEL, last - BEVEL, BEVEL, top);
  const isFramed =
    hasEnds(top) && solidShare(BEVEL, last, top - 1, top + 1) > 0.9 && solidShare(BEVEL, last, 1, 4) > 0.9;
  if (!isFramed || holes > MAX_WINDOW) return { model, front, back, shape: undefined };
  const isWall =
    holes <= (isWindowName(model.name) || !isWallName(model.name) ? CRACKS.any : CRACKS.ofNamedWall);
  return { model, front, back, shape: isWall ? "wall" : "window", hasCracks: isWall && holes > 0 };
}

/** The widest run of columns that are free from a low sill up to a lintel. */
function findOpening(
  { size }: MeasuredModel,
  isSolid: (column: number, row: number) => boolean,
): Opening | undefined {
  const heights = Array.from({ length: PIXELS }, (_, column) => {
    let row = 2;
    while (row < PIXELS && !isSolid(column, row)) row++;
    return row >= OPENING.height * PIXELS && row < PIXELS ? row : 0;
  });
  let [from, to] = [0, 0];
  for (let start = 0, end = 0; start < PIXELS; start = ++end) {
    while (heights[end] > 0) end++;
    if (end - start > to - from) [from, to] = [start, end];
  }
  if (to - from < OPENING.width * PIXELS) return undefined;
  const quarter = (to - from) >> 2;
  return {
    centre: ((from + to) / 2 / PIXELS - 0.5) * size[0],
    width: ((to - from) / PIXELS) * size[0],
    clearHeight: (Math.min(...heights.slice(from + quarter, to - quarter)) / PIXELS) * size[1],
    height: (Math.max(...heights.slice(from, to)) / PIXELS) * size[1],
  };
}
