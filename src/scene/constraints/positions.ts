import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import { pinCell, restrictCells } from "../../solver/propagators/restrict.ts";
import { formatCell } from "../../topology/space.ts";
import {
  areaSchema,
  cellSchema,
  cellsIn,
  cellsWhere,
  describeArea,
  fixedAreaSchema,
  resolveCell,
} from "../area.ts";
import { select, selectorFields } from "../selector.ts";
import { defineConstraint } from "./kind.ts";

export const pin = defineConstraint(
  z
    .strictObject({
      type: z.literal("pin"),
      cell: cellSchema,
      ...selectorFields,
      turns: z.number().int().min(0).max(5).optional().describe("Any, if left out"),
      mirrored: z.boolean().optional(),
    })
    .describe("A cell holds this module"),
  (spec, { compiled, grid }) => {
    const cell = resolveCell(spec.cell, grid.size);
    if (!grid.contains(cell) || grid.masked?.[grid.indexOf(cell)]) {
      throw new InputError(
        `The pinned cell ${formatCell(spec.cell)} lies outside the level of ${grid.size.join("×")} cells.`,
      );
    }
    const { anchors, description } = select(spec, compiled);
    const mirrored = spec.mirrored ?? (spec.turns === undefined ? undefined : false);
    const hasOrientation = (variant: number): boolean =>
      compiled.variants[variant].sameAs
        .map((index) => cellShapeOf(compiled.kit).orientations[index])
        .some(
          (way) => way.turns === (spec.turns ?? way.turns) && way.mirrored === (mirrored ?? way.mirrored),
        );
    const how = (spec.turns === undefined ? "" : `, turns ${spec.turns}`) + (mirrored ? ", mirrored" : "");
    const allowed = (variant: number): boolean => anchors(variant) && hasOrientation(variant);
    if (how && !compiled.variants.some((_, variant) => allowed(variant)))
      throw new InputError(`${description} may not stand with ${how.slice(2)}.`);
    return {
      description: `cell ${formatCell(cell)} is pinned to ${description}${how}`,
      constraints: [pinCell(grid.indexOf(cell), allowed)],
    };
  },
);

export const position = defineConstraint(
  z
    .strictObject({
      type: z.literal("position"),
      ...selectorFields,
      only: areaSchema.optional().describe("They stand nowhere else"),
      never: areaSchema.optional().describe("They do not stand here"),
      fill: areaSchema.optional().describe("Nothing else stands here"),
    })
    .describe("Where modules may stand"),
  ({ only, never, fill, ...selector }, context) => {
    const { compiled, grid } = context;
    const { covers, description } = select(selector, compiled);
    const rules = [
      { area: only, words: "stands only in", inside: false, allowed: false },
      { area: never, words: "never stands in", inside: true, allowed: false },
      { area: fill, words: "fills", inside: true, allowed: true },
    ].flatMap(({ area, ...rule }) => (area ? [{ area, ...rule }] : []));
    if (rules.length === 0) throw new InputError('Give an area as "only", "never" or "fill".');
    return {
      description: `${description} ${rules.map(({ words, area }) => `${words} ${describeArea(area)}`).join(" and ")}`,
      constraints: rules.map(({ area, inside, allowed }) => {
        const inArea = new Set(cellsIn(area, context));
        const cells = cellsWhere(grid, (cell) => inArea.has(grid.indexOf(cell)) === inside);
        return restrictCells(cells, (variant) => covers(variant) === allowed);
      }),
    };
  },
);

/** The grid is built without the masked cells, so this needs no solver constraint. */
export const mask = defineConstraint(
  z
    .strictObject({ type: z.literal("mask"), area: fixedAreaSchema })
    .describe("Cells that are no part of the level"),
  ({ area }) => ({ description: `${describeArea(area)} is masked out`, constraints: [] }),
);
