import { z } from "zod";
import { MAX_WEIGHT } from "../errors/limits.ts";
import { FACES } from "../topology/space.ts";
import { withoutUndefined } from "../util/objects.ts";
import { BUILDING_ROLES } from "./buildings/building-set.ts";
import { CELL_SHAPES } from "./cell-shape.ts";
import { LAYOUTS } from "./fitting/layout.ts";
import { UP_AXES } from "./fitting/up-axis.ts";
import { exampleOptionsSchema } from "./learning/options.ts";
import { PROP_PLACES } from "./props/prop.ts";
import { METHODS } from "./sockets/matching.ts";
import { KIT_KINDS, ROLES } from "./sorting/roles.ts";

/** With the latest version that this release reads. */
export const KIT_FORMAT = { format: "levelwave-kit", version: 2 } as const;

/** The most cells that one module may cover along an axis. */
export const MAX_MODULE_CELLS = 16;

const name = z.string().min(1);
const names = z.array(name);
const triple = <Item extends z.ZodType>(item: Item): z.ZodTuple<[Item, Item, Item], null> =>
  z.tuple([item, item, item]);
const length = z.number().min(0.001).max(10_000);
const point = triple(z.number().min(-1e6).max(1e6));
const face = z.enum(FACES);
const cell = triple(z.int().min(0));
const faceSockets = z.partialRecord(face, name);

const faceReference = z.strictObject({
  module: name,
  face,
  cell: cell.optional().describe("Which cell of a large module, counted from its anchor."),
});
const socketReference = z.union([name, faceReference]).describe("A socket's name, or a face that has it.");
const socketPairs = z.array(z.tuple([socketReference, socketReference]));
const border = z.union([name, faceReference, z.array(socketReference)]);

const meshReference = name.describe('A model in "meshes", a mesh file, or "file.glb#Node".');
const piece = z.strictObject({
  mesh: meshReference,
  without: names.optional().describe("Its parts or materials, by name, to leave out."),
  mirrored: z.boolean().optional(),
  turns: z.int().min(0).max(3).optional().describe("Quarter turns about +Y."),
  offset: point.optional().describe("In metres, after turning."),
});
const pieces = z.union([meshReference, piece, z.array(z.union([meshReference, piece])).min(1)]);

const turns = z.boolean().describe("Whether modules may be turned. Default: true.");
const mirror = z.boolean().describe("Whether modules may be mirrored. Default: false.");
const ignore = names.describe("Mesh parts or materials, by name, that sockets are blind to.");

const moduleEntry = z.strictObject({
  name,
  mesh: pieces.optional().describe("One mesh, or several to put together. Default: the model of this name."),
  collision: pieces.optional().describe("Stands in for the mesh on the navmesh."),
  empty: z.boolean().optional().describe("Air: a module without a mesh."),
  skip: z.boolean().optional().describe("Leaves this model out of the kit."),
  tags: names.optional(),
  category: name.optional(),
  data: z
    .record(z.string(), z.unknown())
    .optional()
    .describe("Your own values, which arrive with each placement."),
  pass: name.optional().describe("Only the scene's pass of this name places it, on top of what is there."),
  weight: z
    .number()
    .min(0)
    .max(MAX_WEIGHT)
    .optional()
    .describe("0 means only where pinned or nothing else fits."),
  turns: turns.optional(),
  mirror: mirror.optional(),
  cells: triple(z.int().min(1).max(MAX_MODULE_CELLS)).optional().describe("How many cells it covers."),
  pivot: point.optional().describe("Where the centre of its anchor's floor lies in its mesh, in metres."),
  sockets: faceSockets.optional().describe("Labels, which win over the mesh face by face."),
  edges: names
    .optional()
    .describe("A label for each side, clockwise from -z. It fits the same label backwards."),
  cellSockets: z
    .array(z.strictObject({ cell, sockets: faceSockets }))
    .optional()
    .describe("Labels for single cells of a large module."),
  ignore: ignore.optional(),
});

const socketEntry = z.strictObject({
  fits: z.array(socketReference).optional().describe("Default: itself, or on a side its mirror image."),
  mirror: name.optional().describe("Makes it handed, and names its mirror image."),
  turns: z
    .literal([1, 2, 4])
    .optional()
    .describe('For tops and bottoms: its distinct turns, as in "shaft@1".'),
  like: faceReference.optional().describe("Gives this name to the socket derived for that face."),
});

const matching = z.strictObject({
  method: z.enum(METHODS).optional(),
  tolerance: z
    .number()
    .min(0.001)
    .max(0.2)
    .optional()
    .describe("As a share of the cell's width. Default: 0.01."),
  colour: z.boolean().optional().describe("Whether colour tells sockets apart. Default: true."),
  colourTolerance: z.number().min(0).max(442).optional().describe("A distance in sRGB, 255 steps a channel."),
});

const propEntry = z.strictObject({
  place: z.enum(PROP_PLACES).optional(),
  theme: name.optional().describe("Props of one theme go together."),
  weight: z.number().min(0).max(MAX_WEIGHT).optional().describe("How often it is chosen. Default: 1."),
  turns: z.int().min(0).max(3).optional().describe("The quarter turns that make it face +z."),
});

const buildingPart = z.strictObject({
  mesh: name.describe('A model in "meshes".'),
  role: z.enum(BUILDING_ROLES),
  style: name.optional().describe("It is used only in houses of this style."),
  weight: z.number().positive().max(MAX_WEIGHT).optional().describe("How often it is chosen. Default: 1."),
});

/** The settings that can be guessed or have a default, and so can be overridden from outside the file. */
export const kitOptionsSchema = z.strictObject({
  kind: z.enum(KIT_KINDS).optional().describe('What the models are. With "modules", each is one as it is.'),
  roles: z
    .record(name, z.enum(ROLES))
    .optional()
    .describe('What models are used as, by name. A "*" stands for any text.'),
  props: z.record(name, propEntry).optional().describe('Where props belong, by name as in "roles".'),
  ceilings: z.boolean().optional().describe("Whether rooms get the kit's ceilings and roofs. Default: true."),
  cell: z.enum(CELL_SHAPES).optional().describe("The floor plan of a cell."),
  cellSize: triple(length).optional().describe("In metres."),
  scale: z.number().min(1e-6).max(1e6).optional().describe("Metres to a unit of the mesh files."),
  up: z.enum(UP_AXES).optional().describe("The axis that points up in the mesh files."),
  pivot: point.optional().describe("Where the centre of the cell's floor lies in the meshes, in metres."),
  layout: z.enum(LAYOUTS).optional().describe("Whether modules lie side by side only, or also stack."),
  agent: z
    .strictObject({
      radius: length,
      height: length,
      climb: z.number().min(0),
      slope: z.number().min(0).max(89),
      drop: z.number().min(0).max(10_000).describe("The deepest fall that a route may use. Default: 0."),
      jump: z.number().min(0).max(10_000).describe("The highest ledge that it can jump onto. Default: 0."),
    })
    .partial()
    .optional()
    .describe("Who walks the level, in metres and degrees."),
  turns: turns.optional(),
  mirror: mirror.optional(),
  matching: matching.optional(),
  raise: z
    .boolean()
    .optional()
    .describe("Whether tiles get raised copies for slopes to lead to. Default: true."),
  learn: exampleOptionsSchema.optional().describe("How a tile set or an example is read."),
  oneWay: z
    .enum(["fit", "drop"])
    .optional()
    .describe('What becomes of a pair listed one way only. Default: "fit".'),
});

/** A kit file. */
export const kitSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(KIT_FORMAT.format).optional(),
  version: z.literal([1, KIT_FORMAT.version]).optional(),
  name: name.optional(),
  baked: z
    .boolean()
    .optional()
    .describe('Tells a game to ask its web server for "kit.baked", which `levelwave bake` writes.'),
  ...kitOptionsSchema.shape,
  size: triple(z.int().min(1)).optional().describe("The size of a level when nobody names one."),
  example: name
    .optional()
    .describe("A tile set, sample image or example model to take modules and rules from."),
  meshes: z.union([name, names]).optional().describe("Folders, zips or files whose models are the modules."),
  unlisted: z
    .enum(["use", "skip"])
    .optional()
    .describe('What becomes of models that "modules" does not list.'),
  ignore: ignore.optional(),
  modules: z.array(moduleEntry).optional(),
  buildings: z
    .strictObject({
      floorHeight: z.number().min(0).describe("Of the floors' surface above the bottom of their cell."),
      parts: z.array(buildingPart),
    })
    .optional()
    .describe("What the houses and walls round the floors are made of."),
  sockets: z.record(name, socketEntry).optional(),
  overrides: z
    .strictObject({
      split: z.array(z.array(faceReference).min(1)).describe("Each list of faces gets a socket of its own."),
      merge: z.array(z.array(socketReference).min(2)).describe("Each list of sockets becomes its first."),
      allow: socketPairs.describe("Pairs of sockets that fit after all."),
      forbid: socketPairs.describe("Pairs of sockets that do not."),
    })
    .partial()
    .optional(),
  exclude: z
    .array(z.tuple([name, name, face.optional()]))
    .optional()
    .describe("Modules that may not be neighbours; with a face, only across that face of the first."),
  borders: z.strictObject({ ground: border, sky: border, sides: border }).partial().optional(),
});

export type KitDocument = z.output<typeof kitSchema>;
/** What overrides a kit's own settings and guesses. */
export type KitOptions = z.output<typeof kitOptionsSchema>;
export type ModuleEntry = z.output<typeof moduleEntry>;
export type SocketEntry = z.output<typeof socketEntry>;
/** A module's "mesh" or "collision" as a kit file writes it: one piece or a list, each a name or an object. */
export type Pieces = z.output<typeof pieces>;
/** One of the meshes that a module is put together from, and how it is placed. */
export type Piece = z.output<typeof piece>;

/** A module's "mesh" or "collision" as a list of pieces, however it was written. */
export function piecesIn(given: Pieces | undefined): Piece[] {
  return [given ?? []].flat().map((each) => (typeof each === "string" ? { mesh: each } : each));
}

/** Whether it has any of the settings that version 1 of the formats lacks. */
export function statesRoles({ kind, roles, props, ceilings }: KitOptions): boolean {
  return [kind, roles, props, ceilings].some((value) => value !== undefined);
}

/** `document` with every setting that `overrides` states. */
export function withSettings(document: KitDocument, overrides: KitOptions): KitDocument {
  return {
    ...document,
    ...withoutUndefined(overrides),
    ...(overrides.learn && { learn: { ...document.learn, ...withoutUndefined(overrides.learn) } }),
    ...(overrides.agent && { agent: { ...document.agent, ...withoutUndefined(overrides.agent) } }),
    ...(overrides.matching && {
      matching: { ...document.matching, ...withoutUndefined(overrides.matching) },
    }),
  };
}
