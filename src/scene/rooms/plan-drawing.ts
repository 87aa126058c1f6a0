import { z } from "zod";
import { cellSchema } from "../area.ts";

const name = z.string().min(1);

export const planDrawingSchema = z.strictObject({
  at: cellSchema.optional().describe("The cell of the first character. Default: [0, 0, 0]"),
  rows: z
    .array(z.string())
    .describe(
      'Along z, with a character for each x: "." open, "#" solid, "+" door, a digit for height, "?" free',
    ),
  legend: z
    .record(
      z.string().length(1),
      z.strictObject({ room: name, marker: name, storey: z.int().min(0) }).partial(),
    )
    .optional()
    .describe("Further characters for open cells: the room that they belong to, or a marker's tag"),
});

/** A part of the floor plan, stated cell by cell. */
export type PlanDrawing = z.infer<typeof planDrawingSchema>;
