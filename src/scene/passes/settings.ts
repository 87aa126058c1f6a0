import { z } from "zod";
import { MAX_WEIGHT } from "../../errors/limits.ts";
import { constraintSchema } from "../constraints/catalogue.ts";
import { namesSchema } from "../regions/categories.ts";

const placementRuleSchema = z.strictObject({
  place: namesSchema.describe("The pass's modules that this is about"),
  on: namesSchema.optional().describe("One of these is in the same cell"),
  notOn: namesSchema.optional(),
  above: namesSchema.optional().describe("One of these is in the cell under it"),
  below: namesSchema.optional().describe("One of these is in the cell over it"),
  beside: namesSchema.optional().describe("One of these is in a cell next to it"),
  notBeside: namesSchema.optional(),
  facing: namesSchema.optional().describe("One of these is in the cell beyond its +z side"),
  aligned: z.boolean().optional().describe("It is turned as the module that it is on"),
});

export const passSchema = z.strictObject({
  name: z.string().min(1).describe("It places the kit's modules that have this pass"),
  empty: z
    .number()
    .min(0)
    .max(MAX_WEIGHT)
    .optional()
    .describe("The weight of leaving a cell as it is. Default: 1"),
  rules: z.array(placementRuleSchema).readonly().optional().describe("Look at what earlier passes placed"),
  constraints: z.array(constraintSchema).readonly().optional().describe("Hold among the pass's own modules"),
});

/** Where some modules of a pass may stand. */
export type PlacementRule = z.infer<typeof placementRuleSchema>;
/** A further solve that adds modules, such as props, on top of the level. */
export type Pass = z.infer<typeof passSchema>;
