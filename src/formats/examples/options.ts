import { z } from "zod";
import { LARGEST_N, type LearnOptions } from "../../kit/learning/learn.ts";
import { CELL_ORDERS, RECOVERIES, type SolverSettings, VARIANT_CHOICES } from "../../solver/settings.ts";

/** How a tile set, a sample image, an example model or a saved scene becomes a kit. */
export interface ExampleOptions extends LearnOptions {
  /** Of a tile set: the named subset to use. @default every tile */
  readonly subset?: string;
  /** Of an image: the bottom row holds the sample's ground pattern, and no other row does. @default false */
  readonly ground?: boolean;
}

export const exampleOptionsSchema = z.strictObject({
  subset: z.string().optional().describe("The subset of a tile set to use."),
  n: z
    .int()
    .min(1)
    .max(LARGEST_N)
    .optional()
    .describe("The side of a pattern, in cells. 1 learns adjacency."),
  symmetry: z
    .int()
    .min(1)
    .max(8)
    .optional()
    .describe("How many mirror images and turns of the example to learn from."),
  wrapInput: z.boolean().optional().describe("Whether the example continues across its sides."),
  ground: z.boolean().optional().describe("Keep an image's ground in the bottom row, and only there."),
}) satisfies z.ZodType<ExampleOptions>;

export const solverSettingsSchema = z.strictObject({
  cellOrder: z.enum(CELL_ORDERS).optional().describe("Which cell is decided next."),
  variantChoice: z.enum(VARIANT_CHOICES).optional().describe("Which variant that cell gets."),
  recovery: z.enum(RECOVERIES).optional().describe("What follows when backtracking is stuck."),
  backtracks: z
    .int()
    .min(0)
    .optional()
    .describe("Contradictions to backtrack from before recovery steps in."),
  blockCells: z.int().min(1).optional().describe("The cells in a block, when modifying in blocks."),
  variety: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("The share of the usable variants that a level should show."),
  budget: z.int().min(0).optional().describe("Contradictions to work through before giving up."),
}) satisfies z.ZodType<SolverSettings>;
