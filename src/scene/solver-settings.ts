import { z } from "zod";
import type { SolverSettings } from "../solver/settings.ts";
import { CELL_ORDERS, RECOVERIES, VARIANT_CHOICES } from "../solver/settings.ts";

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
