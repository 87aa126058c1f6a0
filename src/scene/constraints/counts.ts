import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import { countCells } from "../../solver/propagators/count.ts";
import { limitRuns } from "../../solver/propagators/longest-run.ts";
import { HEX_Z_LABELS } from "../../topology/hex.ts";
import { allCells, areaSchema, cellsIn, describeArea } from "../area.ts";
import { expectTopology } from "../context.ts";
import { partitionCells } from "../partition.ts";
import { select, selectorFields } from "../selector.ts";
import { defineConstraint } from "./kind.ts";

const amount = z.number().int().min(0);
const length = z.number().int().min(1);

export const count = defineConstraint(
  z
    .strictObject({
      type: z.literal("count"),
      ...selectorFields,
      min: amount.optional(),
      max: amount.optional(),
      in: areaSchema.optional().describe("Count only here"),
      per: z
        .union([z.tuple([length, length, length]).readonly(), z.literal("region")])
        .optional()
        .describe("Count in each block of this many cells, or in each region"),
    })
    .describe("How many placements there are"),
  (spec, context) => {
    const { min = 0, max = Number.POSITIVE_INFINITY, per } = spec;
    const { anchors, description } = select(spec, context.compiled);
    const cells = spec.in ? cellsIn(spec.in, context) : allCells(context.grid);
    const groups = per && cells.length > 0 ? partitionCells(cells, per, context) : [cells];
    const each = per === "region" ? " for each region" : per ? ` for each ${per.join("×")} cells` : "";
    const where = (spec.in ? ` in ${describeArea(spec.in)}` : "") + each;
    return {
      description: `the count of ${description} is ${describeRange(spec)}${where}`,
      constraints: [countCells({ variants: anchors, min, max, groups })],
    };
  },
);

const AXES = ["x", "y", "z"] as const;

export const run = defineConstraint(
  z
    .strictObject({
      type: z.literal("run"),
      ...selectorFields,
      max: length,
      along: z.array(z.enum(AXES)).min(1).optional().describe("x and z, if left out"),
    })
    .describe("The most cells in a row"),
  ({ max, along = ["x", "z"] as const, ...selector }, context) => {
    expectTopology(context, ["box", "hex"], "Rows");
    const { covers, description } = select(selector, context.compiled);
    const labelsOf = (axis: (typeof AXES)[number]): readonly number[] =>
      axis === "z" && context.topology.kind === "hex" ? HEX_Z_LABELS : [AXES.indexOf(axis) * 2];
    return {
      description: `${description} runs for at most ${max} in a row along ${along.join(" and ")}`,
      constraints: along.flatMap(labelsOf).map((label) => limitRuns(covers, label, max)),
    };
  },
);

export function describeRange({ min, max }: { min?: number; max?: number }): string {
  if (min === undefined && max === undefined) throw new InputError('Give a "min", a "max" or both.');
  if (min === undefined || max === undefined) return min === undefined ? `at most ${max}` : `at least ${min}`;
  if (min > max) throw new InputError(`"min" is ${min}, which is more than "max", ${max}.`);
  return min === max ? `exactly ${min}` : `${min} to ${max}`;
}
