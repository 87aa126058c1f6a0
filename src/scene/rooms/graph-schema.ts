import { z } from "zod";
import { FLOOR_SHAPES, LINK_KINDS, SYMMETRIES } from "../../level/room-graph.ts";

const MAX_ROOMS = 2000;
const MAX_SIDE = 1000;
const MAX_WIDTH = 8;

const name = z.string().min(1);
const share = z.number().min(0).max(1);
const side = z.int().min(1).max(MAX_SIDE);
const sides = z.tuple([side, side]);
const cells = z.int().min(0).max(MAX_SIDE);
const theme = z.union([name, z.array(name).min(1)]).describe("The tags of the modules to build it from");
const cover = share.describe('The share of its cells that hold a module tagged "cover"');
const width = z.int().min(1).max(MAX_WIDTH);
const shape = z.enum(FLOOR_SHAPES).describe("With bays and notches, or with its corners cut off");

export const markerSchema = z.strictObject({
  tag: name,
  name: name.optional().describe("What reports call it. A key opens the doors of its name"),
  team: name.optional(),
  cell: z
    .tuple([z.int().min(0), z.int().min(0), z.int().min(0)])
    .optional()
    .describe("Exactly where it stands"),
});

const room = z.strictObject({
  id: name,
  size: z
    .union([sides, z.strictObject({ min: sides, max: sides })])
    .optional()
    .describe("In cells along x and z, or a range"),
  shape: shape.optional(),
  storey: cells.optional().describe("Counted from 0"),
  height: z.number().min(0).optional().describe("Of its floor, in metres. It gets the nearest storey"),
  at: z
    .tuple([z.int().min(0), z.int().min(0)])
    .optional()
    .describe("Its cell with the lowest x and z"),
  near: z
    .tuple([share, share])
    .optional()
    .describe("Roughly where it is, as shares of the level along x and z"),
  theme: theme.optional(),
  markers: z
    .array(z.union([name, markerSchema]))
    .optional()
    .describe("A word stands for a marker with that tag"),
  team: name.optional().describe("Its markers belong to this team"),
  cover: cover.optional(),
  module: name.optional().describe("The room is this one module"),
  imageOf: name.optional().describe("Under the graph's symmetry, it is the image of this room"),
});

const link = z.strictObject({
  from: name,
  to: name,
  kind: z.enum(LINK_KINDS).optional().describe('Whatever fits, if left out. A drop leads down from "from"'),
  width: width.optional().describe("In cells"),
  via: z
    .array(z.tuple([cells, cells, width.optional()]))
    .min(1)
    .max(MAX_SIDE)
    .optional()
    .describe(
      "The x and z of cells that it runs through in straight lines. A third number is its width from there on",
    ),
  shape: shape.optional(),
  length: z
    .union([cells, z.strictObject({ min: cells, max: cells }).partial()])
    .optional()
    .describe("The cells between the two rooms, or a range"),
  choke: z
    .union([z.boolean(), side])
    .optional()
    .describe('It gets a marker tagged "choke" where it enters "to", or this many in a row'),
  gate: name.optional().describe('The tag of its choke\'s markers, if not "choke"'),
  cover: cover.optional(),
  theme: theme.optional(),
  key: name.optional().describe("It is locked, and this room holds the key"),
});

export const roomGraphSchema = z.strictObject({
  generated: name.optional().describe("A preset made this graph. Edit it, or remove this key, to keep it"),
  exact: z.boolean().optional().describe("With false, the links must exist, but there may be others"),
  symmetry: z.enum(SYMMETRIES).optional(),
  rooms: z.array(room).min(1).max(MAX_ROOMS),
  links: z.array(link).default([]),
});
