import { quantile } from "../../util/lists.ts";
import { byPlainness, FRONT, isNear, type MeasuredModel, PIXELS } from "../geometry/measured-model.ts";
import { type Colour, colourDistance } from "../geometry/surface-colour.ts";
import { supplyDoorway, takeDoorway } from "./doorways.ts";
import { isDoorwayName, isDoorwaySized, isWallSized, type WallGrid } from "./find-grid.ts";
import {
  depthsAtEnds,
  isSymmetric,
  isWallName,
  isWindowName,
  type Opening,
  type Panel,
  readPanel,
} from "./panels.ts";
import type { WallFamily, WallPart } from "./part-set.ts";
import { takePosts } from "./posts.ts";
import type { RoleBook } from "./role-book.ts";
import { findEdge, findSides, placeOnEdge, toSlimWall, toWallPart } from "./wall-pose.ts";

/** A kit's walls, and what other parts need to know of them. */
export interface KitWalls {
  readonly families: readonly WallFamily[];
  /** The narrowest and the lowest of the doorways' openings. */
  readonly opening: Pick<Opening, "width" | "clearHeight">;
  /** How far the main wall stands out from the edge: most of its face, its plinth, and its top. */
  readonly depths: { readonly face: number; readonly plinth: number; readonly top: number };
  readonly colour: Colour;
}

/** Panels that join without a seam. The first wall stands for them. */
interface PanelFamily {
  readonly walls: Panel[];
  readonly windows: Panel[];
  doorways: Panel[];
  readonly colour: Colour;
}

/** Panels whose colours lie this near may be of one family. */
const FAMILY_COLOUR = 45;
/** Two ends are alike if this share of their rows lie within that share of a length. */
const SAME_END = { rows: 0.8, distance: 0.02 };
/** In lengths: how much further than its family's plainest a wall may stand out. */
const MAX_BULGE = 0.16;
/** In lengths: how far an opening may lie from the middle of its doorway. */
const MAX_OFF_CENTRE = 0.1;
/** A doorway this many times as wide as its family's narrowest is no door any more. */
const MAX_WIDENING = 2;

/** Sorts the walls, windows and doorways into families. The one with the most members comes first. */
export function takeWalls(book: RoleBook, grid: WallGrid, hasHouses: boolean): KitWalls {
  const families: PanelFamily[] = [];
  for (const wall of findPanels(book, grid, "wall")) {
    const family = families.find((each) => joins(wall, each, book));
    if (family) family.walls.push(wall);
    else
      families.push({
        walls: [wall],
        windows: [],
        doorways: [],
        colour: wall.model.colour(FRONT, book.pixelsOf),
      });
  }
  for (const window of findPanels(book, grid, "window"))
    families.find((each) => joins(window, each, book))?.windows.push(window);
  const fitting = findPanels(book, grid, "doorway");
  const doorways = fitting.length > 0 ? fitting : findLargeArches(book, grid);
  for (const doorway of doorways) families.find((each) => joins(doorway, each, book))?.doorways.push(doorway);

  const count = ({ walls, windows, doorways }: PanelFamily): number =>
    walls.length + windows.length + doorways.length;
  const [main, ...others] = families.sort((a, b) => count(b) - count(a));
  if (main.doorways.length === 0 || grid.isBlock) main.doorways = doorways;
  const isStated = ({ walls }: PanelFamily): boolean => walls.some(({ model }) => book.statedRole(model));
  const used = [
    main,
    ...others.filter((family) => isStated(family) || (family.doorways.length > 0 && !grid.isBlock)),
  ];
  for (const family of used)
    family.doorways = chooseDoorways(
      family.doorways.length > 0 ? family.doorways : main.doorways,
      grid,
      book,
    );

  const supplied =
    main.doorways.length === 0
      ? supplyDoorway(book, grid, measureDepths(main.walls[0]).face, main.colour)
      : undefined;
  const openings = [...used.flatMap(({ doorways }) => doorways), ...(supplied ? [supplied] : [])].flatMap(
    ({ opening }) => opening ?? [],
  );
  const taken = used.map((family) => ({
    walls: family.walls.map((panel) => takePanel(panel, "wall", book)),
    windows: family.windows.map((panel) => takePanel(panel, "window", book)),
    doorways: supplied
      ? [supplied.part]
      : family.doorways.map((panel) => takeDoorway(panel, book, hasHouses)),
  }));
  const posts = takePosts(
    book,
    grid,
    taken.map(({ walls }, at) => ({ wall: walls[0], colour: used[at].colour })),
  );
  return {
    families: taken.map((family, at) => ({
      ...family,
      slim: toSlimWall(family.walls[0], book),
      posts: posts[at],
    })),
    opening: {
      width: Math.min(...openings.map(({ width }) => width)),
      clearHeight: Math.min(...openings.map(({ clearHeight }) => clearHeight)),
    },
    depths: measureDepths(main.walls[0]),
    colour: main.colour,
  };
}

/** The panels of one role, stretched to the grid, the plainest first. */
function findPanels(book: RoleBook, grid: WallGrid, role: "wall" | "window" | "doorway"): Panel[] {
  const { length, height, isBlock } = grid;
  const read = (model: MeasuredModel, isStated: boolean): Panel | undefined => {
    if (!isStated && !isNear(Math.max(model.size[0], model.size[2]), length, 0.2)) return undefined;
    const panel = readPanel(isStated ? model.lengthwise().resized([length, height]) : model);
    if (!panel || (role === "doorway" && !panel.opening)) return undefined;
    if (isStated) return panel;
    const fits =
      role === "doorway"
        ? isDoorwaySized(panel, length, height) &&
          Math.abs(panel.opening?.centre ?? 0) <= MAX_OFF_CENTRE * length
        : isWallSized(panel, length, height) && panel.isBlock === isBlock && (!isBlock || isSymmetric(panel));
    // A door that is part of its wall would never open.
    if (role === "wall" && isDoorwayName(model.name)) return undefined;
    if (panel.shape !== role || !fits || (panel.isBlock && !isBlock)) return undefined;
    // An arch that is larger than the walls stands over their ends.
    const isLarger = role === "doorway" && panel.model.size[1] > 1.1 * height && panel.model.size[0] > length;
    const isExact = isNear(panel.model.size[0], length, 1e-4) && isNear(panel.model.size[1], height, 1e-4);
    return isLarger || isExact ? panel : readPanel(panel.model.resized([length, height]));
  };
  const isNamed = (name: string): boolean =>
    isWallName(name) || (role === "doorway" && isDoorwayName(name)) || isWindowName(name);
  return book.find(role, read, isNamed).sort((a, b) => byPlainness(a.model, b.model));
}

/** Arches that are made for two walls side by side, scaled down to one. */
function findLargeArches(book: RoleBook, { length, height }: WallGrid): Panel[] {
  return book.find("doorway", (model) => {
    const given = isDoorwayName(model.name) ? readPanel(model) : undefined;
    if (given?.shape !== "doorway" || given.isBlock || !isNear(given.model.size[0], 2 * length, 0.15))
      return undefined;
    const panel = readPanel(given.model.resized([length, height, given.model.size[2] / 2]));
    const { width = 0, clearHeight = 0, centre = 0 } = panel?.opening ?? {};
    const isUsable =
      width >= 0.3 * length && clearHeight >= 0.6 * height && Math.abs(centre) <= MAX_OFF_CENTRE * length;
    return isUsable ? panel : undefined;
  });
}

function joins(panel: Panel, { walls: [plain], colour }: PanelFamily, book: RoleBook): boolean {
  const length = plain.model.size[0];
  const [own, other] = [panel, plain].map(endProfileOf);
  const alike = own.filter((depth, row) => Math.abs(depth - other[row]) <= SAME_END.distance * length);
  const reach = (each: Panel): number => quantile(each.front.depthsIn(0, 1, 0.1, 0.6), 1) - findEdge(each);
  const isInside = reach(panel) <= reach(plain) + MAX_BULGE * length;
  const hasColour = (face: number): boolean =>
    colourDistance(panel.model.colour(face, book.pixelsOf), colour) <= FAMILY_COLOUR;
  return (
    findSides(panel) === findSides(plain) &&
    alike.length >= SAME_END.rows * PIXELS &&
    isInside &&
    (hasColour(FRONT) || endColoursMatch(panel, plain, book))
  );
}

/** A door or a picture may cover more of a wall than its own colour does. */
function endColoursMatch(panel: Panel, plain: Panel, { pixelsOf }: RoleBook): boolean {
  const column = Math.round(0.14 * PIXELS);
  return [0.35, 0.6, 0.8].every((up) => {
    const [a = 0, b = 0] = [panel, plain].map(({ front }) =>
      front.colourAt(column, Math.round(up * PIXELS), pixelsOf),
    );
    return colourDistance(a, b) <= FAMILY_COLOUR;
  });
}

/** For each row, how far a panel's ends stand out from the edge. */
function endProfileOf(panel: Panel): number[] {
  const edge = findEdge(panel);
  return Array.from(
    { length: PIXELS },
    (_, row) => quantile(depthsAtEnds(panel.front, row / PIXELS, (row + 1) / PIXELS), 0.5) - edge,
  );
}

function measureDepths(panel: Panel): KitWalls["depths"] {
  const [face, plinth, top] = [
    quantile(panel.front.depthsIn(), 0.5),
    quantile(panel.front.depthsIn(0, 1, 0.08, 0.5), 0.9),
    quantile(panel.front.depthsIn(0, 1, 0.85, 1), 0.9),
  ].map((depth) => depth - findEdge(panel));
  return { face, plinth, top };
}

/**
 * Leaves out those that are much wider than the narrowest, and open-backed ones without a lining if others have one.
 * Walls of blocks get their widest gate alone.
 */
function chooseDoorways(doorways: readonly Panel[], { isBlock }: WallGrid, book: RoleBook): Panel[] {
  const isLined = (panel: Panel): boolean =>
    findSides(panel) !== "open-backed" || panel.model.box.min[2] <= findEdge(panel);
  const lined = doorways.some(isLined) ? doorways.filter(isLined) : doorways;
  const widthOf = ({ opening }: Panel): number => opening?.width ?? 0;
  const widths = lined.map(widthOf);
  const [least, most] = isBlock ? [Math.max(...widths), Infinity] : [0, MAX_WIDENING * Math.min(...widths)];
  return doorways.filter(
    (panel) =>
      book.statedRole(panel.model) ||
      (lined.includes(panel) && widthOf(panel) >= least && widthOf(panel) <= most),
  );
}

function takePanel(panel: Panel, role: "wall" | "window", book: RoleBook): WallPart {
  const { name, content } = panel.model;
  return toWallPart(book.use(role, name, placeOnEdge(panel, content, book)), findSides(panel), book);
}
