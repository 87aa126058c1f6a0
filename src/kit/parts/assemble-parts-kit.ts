import type { Vec3 } from "../../topology/space.ts";
import { type Agent, DEFAULT_AGENT } from "../agent.ts";
import { createTextureReader, type TextureDecoder } from "../building/assemble-kit.ts";
import { roundWithin } from "../fitting/planes.ts";
import { guessScale } from "../fitting/units.ts";
import { FRONT, isNear, MeasuredModel } from "../geometry/measured-model.ts";
import { moveContent } from "../geometry/move-mesh.ts";
import type { Colour } from "../geometry/surface-colour.ts";
import type { Kit, Module } from "../kit.ts";
import { nameKit } from "../name-kit.ts";
import { toFurniture } from "../props/furniture.ts";
import { matchingFor } from "../sockets/matching.ts";
import { findStatedRole } from "../sorting/stated-roles.ts";
import type { KitSource } from "../source.ts";
import { composeModules } from "./compose.ts";
import { findGrid, type WallGrid } from "./find-grid.ts";
import type { PartSet } from "./part-set.ts";
import { RoleBook } from "./role-book.ts";
import { findRoofs, takeRoofs } from "./roofs.ts";
import { createSlab, takeCeilings, takeFloors } from "./slabs.ts";
import { takeRailing, takeStairs } from "./stairs.ts";
import { createLintel } from "./wall-pose.ts";
import { type KitWalls, takeWalls } from "./walls.ts";
import { cutOffAtStorey, takeWholeRooms } from "./whole-rooms.ts";

/** The size of a level whose scene gives none. */
const DEFAULT_SIZE: Vec3 = [20, 1, 20];
/** In metres: the least doorway and passage that the default agent gets, and how much larger they may be for it. */
const HUMAN = { doorHeight: 2.1, doorWidth: 1.25, passage: 1.7, maxScale: 1.8 };
/** In degrees: enough for stairs that rise as far as they run. */
const SLOPE = 50;
/** The land round a kit that has nothing green. */
const GRASS: Colour = 0x7fa85a;

/** Makes a kit from floors, walls and doorways, or gives undefined if the models are not such parts. */
export function assemblePartsKit(source: KitSource, decodeTexture: TextureDecoder): Kit | undefined {
  const { document } = source;
  const measure = (scale: number): MeasuredModel[] =>
    source.models
      .filter(({ mesh }) => mesh.length > 0)
      .map((model) => new MeasuredModel(model.name, moveContent(model, { scale })));
  const inFileUnits = measure(1);
  const found = findGrid(inFileUnits, (name) => findStatedRole(document, name));
  if (document.kind !== "parts" && !(found?.isConvincing && suitsParts(source, found))) return undefined;
  if (!found)
    return source.fail(
      ["kind"],
      'A kit of parts needs a wall, and no model has the shape of one. Name one in "roles".',
    );

  const perCell = found.isBlock ? 2 : 1;
  const scale =
    document.scale ??
    (document.cellSize
      ? document.cellSize[0] / perCell / found.length
      : guessScale(found.length, undefined, found.height));
  const [length, height] = [found.length, found.height].map((side) =>
    roundWithin(side * scale, side * scale * 1e-6),
  );
  const grid = { ...found, length, height };
  const cellSize: Vec3 = [perCell * length, height, perCell * length];
  const { pixelsOf, unreadable } = createTextureReader(decodeTexture);
  const book = new RoleBook(source, scale === 1 ? inFileUnits : measure(scale), cellSize, pixelsOf);
  const { parts, rooms, agent, stairCells, colour } = takeParts(book, grid, source);
  const composed = composeModules({ ...parts, cellSize, agent, stairCells, colour });
  const setting = { cellSize, agent, isOutdoors: parts.style !== "interior" };
  const props = book.models.flatMap(
    (model) => (!book.roleOf(model) && toFurniture(model, setting, document)) || [],
  );
  for (const { name, prop } of props) book.assign(prop?.place === "hung" ? "wall-prop" : "prop", name);
  const stated = { cellSize: document.cellSize, scale: document.scale, agent: document.agent };
  return {
    name: nameKit(source),
    cellSize,
    agent,
    ...composed,
    modules: [...composed.modules, ...rooms, ...props],
    exclusions: [],
    parts,
    defaultSize: document.size ?? DEFAULT_SIZE,
    analysis: {
      inventory: { kind: "parts", roles: book.roles, supplied: book.supplied, bridged: [] },
      scale,
      pivot: [0, 0, 0],
      layout: "stacked",
      matching: matchingFor("outline"),
      guessed: (["cellSize", "scale", "agent"] as const).filter((setting) => stated[setting] === undefined),
      outlines: new Map(),
      oneWay: [],
    },
    files: source.files,
    warnings: [...source.warnings, ...unreadable],
  };
}

/** A kit file that lists models as modules, or has another grid in mind, is not one of parts unless it says so. */
function suitsParts(
  { document: { modules = [], cell, cellSize, scale } }: KitSource,
  { length, isBlock }: WallGrid,
): boolean {
  const width = (isBlock ? 2 : 1) * length * (scale ?? guessScale(length, cellSize?.[0]));
  return (
    modules.every(({ skip, empty }) => skip || empty) &&
    (cell ?? "square") === "square" &&
    (!cellSize || isNear(cellSize[0], width, 0.02))
  );
}

function takeParts(
  book: RoleBook,
  grid: WallGrid,
  { document }: KitSource,
): { parts: PartSet; rooms: Module[]; agent: Agent; stairCells: number; colour: Colour } {
  const { cellSize, floorHeight } = book;
  const [cell, storey] = cellSize;
  const roofs = grid.isBlock ? [] : findRoofs(book);
  const walls = takeWalls(book, grid, roofs.length > 0);
  const { families, depths, colour } = walls;
  const hasTowers = grid.isBlock && families[0].posts[0].module !== families[0].walls[0].module;
  const style = roofs.length > 0 ? "town" : hasTowers ? "castle" : "interior";
  const { floors, underside, sill, depth } = takeFloors(book, darken(colour));
  const ceilings =
    style === "interior" ? takeCeilings(book, storey + floorHeight - depth - floorHeight / 4) : [];
  const roofFamilies = takeRoofs(book, roofs, colour);

  const walker = { ...sizeAgent(walls, cell), ...document.agent };
  const stairs = takeStairs(
    book,
    { width: cell - 2 * depths.face, ledge: depths.top, agent: walker },
    colour,
  );
  const climb = Math.max(walker.climb, roundWithin(1.15 * stairs.riser, 0.02 * stairs.riser));
  const agent = { ...walker, climb, drop: roundWithin(1.125 * storey, 0.01 * storey), ...document.agent };
  const rooms = style === "interior" ? takeWholeRooms(book) : [];
  const showsCeilings = document.ceilings !== false;
  const parts: PartSet = {
    style,
    floorHeight,
    walls: families,
    floors,
    ceilings: showsCeilings ? ceilings : [],
    roofs: showsCeilings ? roofFamilies : [],
    ...(grid.isBlock && { joint: families[0].walls[0].module }),
    stairs: stairs.module,
    railing: takeRailing(book, 1.5 * agent.climb, colour),
    lintel: createLintel(families[0].slim, cell, floorHeight, colour),
    flushRooms: rooms.map((room) => cutOffAtStorey(room, storey)),
    ...(underside && { underside }),
    ...(sill && { sill }),
    ...(style !== "interior" && {
      ground: book.supply("ground", createSlab(cell, -4 * floorHeight, floorHeight / 2, findGreen(book))),
    }),
  };
  return { parts, rooms, agent, stairCells: stairs.cells, colour };
}

/** The default agent, unless the doorways or the passages are too small for it, or made for giants. */
function sizeAgent({ opening, depths }: KitWalls, cell: number): Agent {
  const room = Math.min(
    opening.clearHeight / HUMAN.doorHeight,
    opening.width / HUMAN.doorWidth,
    (cell - 2 * depths.plinth) / HUMAN.passage,
  );
  const scale = room < 1 ? room : Math.max(1, room / HUMAN.maxScale);
  const scaled = (length: number): number => Number((length * scale).toPrecision(2));
  const { radius, height, climb } = DEFAULT_AGENT;
  return { radius: scaled(radius), height: scaled(height), climb: scaled(climb), slope: SLOPE };
}

/** The colour of the kit's trees and hedges. */
function findGreen(book: RoleBook): Colour {
  const colours = book.models
    .filter((model) => !book.roleOf(model) && !/roof/i.test(model.name))
    .map((model) => model.colour(FRONT, book.pixelsOf));
  const greens = colours.filter(
    (colour) => ((colour >> 8) & 255) > 1.1 * Math.max(colour >> 16, colour & 255),
  );
  return greens.length > 0 ? darken(darken(greens.sort((a, b) => a - b)[greens.length >> 1])) : GRASS;
}

function darken(colour: Colour): Colour {
  return colour - ((colour >> 3) & 0x1f1f1f);
}
