import { z } from "zod";
import { type LearnOptions, MAX_N, MAX_SYMMETRY } from "./learn.ts";

/** How a tile set, a sample image, an example model or a saved scene becomes a kit. */
export interface ExampleOptions extends LearnOptions {
  /** Of a tile set: the named subset to use. @default every tile */
  readonly subset?: string;
  /** Of an image: the bottom row holds the sample's ground pattern, and no other row does. @default false */
  readonly ground?: boolean;
}

export const exampleOptionsSchema = z.strictObject({
  subset: z.string().optional().describe("The subset of a tile set to use."),
  n: z.int().min(1).max(MAX_N).optional().describe("The side of a pattern, in cells. 1 learns adjacency."),
  symmetry: z
    .int()
    .min(1)
    .max(MAX_SYMMETRY)
    .optional()
    .describe("How many mirror images and turns of the example to learn from."),
  wrapInput: z.boolean().optional().describe("Whether the example continues across its sides."),
  ground: z.boolean().optional().describe("Keep an image's ground in the bottom row, and only there."),
}) satisfies z.ZodType<ExampleOptions>;
