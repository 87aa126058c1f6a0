import { z } from "zod";
import { type KitOptions, kitOptionsSchema } from "../kit/document.ts";
import { normaliseSeed } from "../solver/seed.ts";
import { FACES } from "../topology/space.ts";
import { constraintSchema } from "./constraints/catalogue.ts";
import { passSchema } from "./passes/settings.ts";
import { placementSchema } from "./placement-schema.ts";
import { regionSettingsSchema } from "./regions/settings.ts";
import { groupRelationSchema } from "./relations/groups.ts";
import { relationRulesSchema } from "./relations/rules.ts";
import { requirementSchema } from "./requirements/resolve.ts";
import { roomGraphSchema } from "./rooms/graph-schema.ts";
import { planDrawingSchema } from "./rooms/plan-drawing.ts";
import type { Scene } from "./scene.ts";
import { sizeFault } from "./size.ts";
import { solverSettingsSchema } from "./solver-settings.ts";
import { topologySchema } from "./topology/schema.ts";
import { canPickSize, withSizeLeftOpen } from "./with-level.ts";

/** With the latest version that this release reads. */
export const SCENE_FORMAT = { format: "levelwave-scene", version: 2 } as const;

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

const seed = z
  .union([z.int(), z.string().regex(/\S/, "A seed cannot be blank.")])
  .overwrite((value) => (String(value).trim() === "" ? value : normaliseSeed(value)));

const size = z.tuple([z.int(), z.int(), z.int()]).superRefine((value, context) => {
  const message = sizeFault(value);
  if (message) context.addIssue({ code: "custom", message });
});

/** The keys stand in the order in which they are written. */
const sceneKeys = z.strictObject({
  $schema: z.string().optional(),
  format: z.literal(SCENE_FORMAT.format),
  version: z.literal([1, SCENE_FORMAT.version]),
  kit: name.describe("A kit file, or a folder or file of meshes, relative to this file"),
  kitOptions: kitOptionsSchema.optional().describe("Overrides the kit's settings"),
  // Typed as present, since `sceneSchema` either fills it in or refuses the scene.
  size: size
    .optional()
    .describe(
      "In cells: x, y (up), z. With a room graph or a game mode, leave it out to have one picked",
    ) as unknown as typeof size,
  pickedSize: size.optional().describe('While "size" equals this, each generation picks a new size'),
  topology: topologySchema.optional().describe("What the level fills, if not a box of the kit's cells"),
  seed: seed.optional().describe("A whole number, or in version 2 some text"),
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
  roomGraph: roomGraphSchema.optional().describe("The rooms of the level and the links between them"),
  floorPlan: z.array(planDrawingSchema).optional().describe("Parts of the floor plan, stated cell by cell"),
  layout: z
    .strictObject({
      style: z
        .enum(["carve", "fence"])
        .describe("Whether all but the planned ways is solid, or left to the solver"),
      dress: z
        .record(name, z.union([name, z.array(name).min(1)]))
        .describe("For each zone of the plan, the tag to build it from"),
      rooms: z.int().min(0).max(1000).describe("The rooms to carve beside the landmarks' own"),
      roomSize: z.int().min(1).max(20).describe("A room's usual side, in cells"),
      tries: z.int().min(1).describe("The plans to sketch before giving up"),
    })
    .partial()
    .optional(),
  constraints: z.array(constraintSchema).optional().describe("Act inside the search"),
  ...regionSettingsSchema.shape,
  groups: z.array(groupRelationSchema).optional().describe("Relations among whole groups of cells"),
  rules: relationRulesSchema
    .optional()
    .describe("For the relations of edges and groups, as [module, module, relation]"),
  passes: z.array(passSchema).optional().describe("Each adds modules to what is there"),
  furnishing: z
    .strictObject({ density: z.number().min(0).max(3).optional().describe("0 for none. Default: 1") })
    .optional()
    .describe("How the kit's props are placed"),
  placements: z.array(placementSchema).default([]),
});

const sizedScene = sceneKeys
  .check(({ value, issues }) => {
    if (value.size === undefined && !canPickSize(value))
      issues.push({ code: "invalid_type", expected: "tuple", input: undefined, path: ["size"] });
  })
  .overwrite((scene) => (scene.size === undefined ? withSizeLeftOpen(scene) : scene));

// Zod refuses these methods on a schema that has checks, and programs may derive their own schemas from this one.
for (const method of ["pick", "omit", "partial", "extend", "merge"] as const)
  Object.defineProperty(sizedScene, method, { value: sceneKeys[method].bind(sceneKeys) });

/** The keys of a scene file. A `size` that may be left out, and is, becomes a placeholder that `pickedSize` equals. */
export const sceneSchema = sizedScene;
