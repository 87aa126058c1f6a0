import { z } from "zod";

const point = z.tuple([z.number(), z.number(), z.number()]);
const index = z.int().min(0);
const cell = z.union([index, z.tuple([index, index, index])]).describe("A cell, or its number");
const name = z.string().min(1);

export const topologySchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("graph"),
    links: z
      .record(name, name)
      .optional()
      .describe("For some relations, a module to stretch along their edges"),
    positions: z.array(point).optional().describe("Where each cell stands, in metres"),
    edges: z.array(z.tuple([cell, cell, name])).describe("Each is [from, to, relation]"),
  }),
  z.strictObject({
    type: z.literal("surface"),
    file: name.optional().describe("An OBJ file of triangles or quads, relative to this file"),
    vertices: z.array(point).optional().describe("In metres"),
    faces: z.array(z.array(index).min(3).max(4)).optional().describe("Anticlockwise from above"),
  }),
  z.strictObject({
    type: z.literal("sphere"),
    divisions: z.int().min(1).describe("n, for 20 n² triangles or 6 n² quads"),
    radius: z.number().positive().optional().describe("In metres"),
  }),
]);
