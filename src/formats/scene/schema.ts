import { z } from "zod";
import { constraintSchema } from "../../level/constraints/catalogue.ts";
import type { Scene } from "../../level/scene.ts";
import { sizeFault } from "../../level/task.ts";
import { requirementSchema } from "../../requirements/catalogue.ts";
import { FACES } from "../../topology/space.ts";
import { solverSettingsSchema } from "../examples/index.ts";
import { type KitOptions, kitOptionsSchema } from "../kit/index.ts";

export const SCENE_FORMAT = { format: "levelwave-scene", version: 1 } as const;

/** A scene as its file holds it. Paths are relative to that file. */
export interface SceneDocument extends Scene {
  readonly $schema?: string;
  /** A kit file, or anything else that `loadKit` reads. */
  readonly kit: string;
  readonly kitOptions?: KitOptions;
}

const name = z.string().min(1);
const socket = z.union([name, z.strictObject({ module: name, face: z.enum(FACES) })]);
const border = z.union([...socket.options, z.array(socket), z.null()]);

const size = z.tuple([z.int(), z.int(), z.int()]).superRefine((value, context) => {
  const message = sizeFault(value);
  if (message) context.addIssue({ code: "custom", message });
});

const placement = z.strictObject({
  cell: z.tuple([z.int(), z.int(), z.int()]),
  module: name,
  turns: z.int().min(0).max(3).default(0).describe("Quarter turns about +Y, after mirroring"),
  mirrored: z.boolean().default(false).describe("Along x"),
  fallback: z.boolean().optional().describe("Nothing fitted here"),
  locked: z.boolean().optional().describe("Generating keeps it"),
});

/** The keys stand in the order in which they are written. */
export const sceneSchema = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(SCENE_FORMAT.format),
  version: z.literal(SCENE_FORMAT.version),
  kit: name.describe("A kit file, or a folder or file of meshes, relative to this file"),
  kitOptions: kitOptionsSchema.optional().describe("Overrides the kit's settings"),
  size: size.describe("In cells: x, y (up), z"),
  seed: z.int().optional(),
  wrap: z
    .array(z.enum(["x", "y", "z"]))
    .optional()
    .describe("The axes whose two ends are neighbours"),
  borders: z
    .strictObject({ ground: border, sky: border, sides: border })
    .partial()
    .optional()
    .describe("The sockets beyond the level; null allows anything"),
  fallback: name.optional().describe("The module for cells that nothing fits"),
  solver: solverSettingsSchema.optional(),
  requirements: z
    .array(requirementSchema())
    .optional()
    .describe("Steer generation, and are verified on the navmesh"),
  layout: z
    .strictObject({
      style: z
        .enum(["carve", "fence"])
        .describe("Whether all but the planned ways is solid, or left to the solver"),
      dress: z
        .record(name, z.union([name, z.array(name).min(1)]))
        .describe("For each zone of the plan, the tag to build it from"),
      tries: z.int().min(1).describe("The plans to sketch before giving up"),
    })
    .partial()
    .optional(),
  constraints: z.array(constraintSchema).optional().describe("Act inside the search"),
  placements: z.array(placement).default([]),
});
