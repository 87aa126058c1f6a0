import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import { MAX_WEIGHT } from "../../errors/limits.ts";
import { areaSchema, fixedAreaSchema } from "../area.ts";

/** The widths, in cells, of the rings around a cell that a weight table looks at. */
export const DEFAULT_RINGS: readonly number[] = [2, 2];
/** In cells. The time to weigh a cell grows with the cube of the outermost ring's radius. */
const MAX_RING_RADIUS = 32;

const name = z.string().min(1);
const factors = z
  .record(name, z.number().min(0).max(MAX_WEIGHT))
  .describe("What the weights of modules are multiplied by, by name, category or tag");

const tableSchema = z
  .record(name, z.array(z.record(name, z.number().min(-MAX_WEIGHT).max(MAX_WEIGHT))).readonly())
  .describe("For each candidate's category and each ring, what a placed category there adds to its weight");

const regionSchema = z.strictObject({
  name,
  centre: z
    .tuple([z.number(), z.number(), z.number()])
    .readonly()
    .optional()
    .describe("It has the cells that are nearer to this cell than to any other centre"),
  area: fixedAreaSchema.optional().describe("It has these cells, whichever centre is nearest"),
  multipliers: factors.optional(),
  table: tableSchema.optional(),
});

export const regionSettingsSchema = z.strictObject({
  regions: z
    .array(regionSchema)
    .readonly()
    .optional()
    .describe("Parts of the level with weights of their own"),
  rings: z
    .array(z.int().min(1))
    .min(1)
    .refine((widths) => widths.reduce((sum, width) => sum + width, 0) <= MAX_RING_RADIUS, {
      error: `The rings may reach ${MAX_RING_RADIUS} cells in all.`,
    })
    .readonly()
    .optional()
    .describe("The widths of the rings that tables look at, in cells. Default: [2, 2]"),
  secondPass: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("Cells that were chosen with less than this share of their rings decided are solved again"),
  multipliers: z
    .array(z.strictObject({ in: areaSchema.optional().describe("Everywhere, if left out"), times: factors }))
    .readonly()
    .optional()
    .describe("Change weights cell by cell"),
});

/** `table[candidate][ring][placed]`, by category. */
export type WeightTable = z.infer<typeof tableSchema>;
/** A part of the level with weights of its own. */
export type Region = z.infer<typeof regionSchema>;
export type RegionSettings = z.infer<typeof regionSettingsSchema>;

/** Validates settings that come from code. Those from a file have been through the scene's schema already. */
export function expectValidRegions({ regions, rings, secondPass, multipliers }: RegionSettings): void {
  const [issue] =
    regionSettingsSchema.safeParse({ regions, rings, secondPass, multipliers }).error?.issues ?? [];
  if (issue) throw new InputError(`${issue.path.join(".")}: ${issue.message}`);
}
