import { z } from "zod";
import { InputError } from "../../errors/input-error.ts";
import { ORIENTATIONS, orientationIndex, orientPoint } from "../../kit/orientation.ts";
import type { Constraint } from "../../solver/constraint.ts";
import {
  type Neighbourhood,
  perCellNeighbourhood,
  sharedNeighbourhood,
} from "../../solver/propagators/neighbourhood.ts";
import { banAround, needAround, type SurroundingsOptions } from "../../solver/propagators/surroundings.ts";
import { offsetsInBox } from "../../topology/offsets.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { createVicinityFinder } from "../../topology/vicinity.ts";
import { allCells, areaSchema, boxSchema, cellSchema, cellsIn, describeArea } from "../area.ts";
import { type ConstraintContext, expectTopology } from "../context.ts";
import { select, selectorFields, selectorSchema } from "../selector.ts";
import { describeRange } from "./counts.ts";
import { defineConstraint } from "./kind.ts";
import { atOffsets } from "./offsets.ts";

export const distance = defineConstraint(
  z
    .strictObject({
      type: z.literal("distance"),
      ...selectorFields,
      to: selectorSchema.optional().describe("Others of their own kind, if left out"),
      min: z.number().min(0).optional().describe("None is nearer than this many cells"),
      max: z.number().min(0).optional().describe("At least one is within this many cells"),
    })
    .describe("How far each module is from the nearest other, in a straight line"),
  (spec, context) => {
    const { compiled, grid } = context;
    const [own, others] = [spec, spec.to ?? spec].map((selector) => select(selector, compiled));
    const within = (radius: number, inclusive: boolean): SurroundingsOptions => {
      const sides = { placing: own.anchors, other: others.anchors };
      if (context.topology.kind !== "box")
        return { ...sides, neighbourhood: withinRadius(context, radius, inclusive) };
      const reach = Math.floor(radius);
      const offsets = offsetsInBox([-reach, -reach, -reach], [reach, reach, reach], grid).filter(
        ([x, y, z]) => {
          const square = x * x + y * y + z * z;
          return square < radius * radius || (inclusive && square === radius * radius);
        },
      );
      return { ...sides, neighbourhood: atOffsets(offsets, grid) };
    };
    return {
      description: `each ${own.description} is ${describeRange(spec)} cells from the nearest ${spec.to ? others.description : "other"}`,
      constraints: [
        ...(spec.min === undefined ? [] : banAround(within(spec.min, false), !spec.to)),
        ...(spec.max === undefined ? [] : needAround(within(spec.max, true))),
      ],
    };
  },
);

export const placing = defineConstraint(
  z
    .strictObject({
      type: z.literal("placing"),
      ...selectorFields,
      forces: selectorSchema
        .optional()
        .describe('Stands at every offset of "at", or somewhere in "within" or "in"'),
      bans: selectorSchema.optional().describe("Stands nowhere there"),
      at: z.array(cellSchema).min(1).optional().describe("Offsets from the placed module"),
      within: boxSchema.optional().describe("A box of offsets from the placed module"),
      in: areaSchema.optional().describe("An area of the level"),
      turned: z.boolean().optional().describe("Offsets turn and mirror with the placed module"),
    })
    .describe("What placing one module means for other cells"),
  (spec, context) => {
    const { compiled, grid } = context;
    if (spec.at || spec.within) expectTopology(context, ["box"], "Offsets", 'Use a "distance" constraint.');
    const target = spec.forces ?? spec.bans;
    if (!target || (spec.forces && spec.bans)) throw new InputError('Give one of "forces" and "bans".');
    if ([spec.at, spec.within, spec.in].filter(Boolean).length !== 1)
      throw new InputError('Give one of "at", "within" and "in".');
    const [own, others] = [spec, target].map((selector) => select(selector, compiled));
    if (spec.at?.some((offset) => offset.every((step) => step === 0)))
      throw new InputError('The offset [0, 0, 0] in "at" is the placed module itself.');
    // Modules of the placed kind count by their anchors, or a large one would find its own cells around it.
    const other = (variant: number): boolean =>
      (own.covers(variant) ? others.anchors : others.covers)(variant);
    const turned = spec.turned && !spec.in;
    const rule = spec.forces ? needAround : banAround;

    const constraints = (turned ? ORIENTATIONS : ORIENTATIONS.slice(0, 1)).flatMap(
      (orientation): Constraint[] => {
        const placing = (variant: number): boolean =>
          own.anchors(variant) &&
          (!turned || orientationIndex(compiled.variants[variant]) === orientationIndex(orientation));
        if (!compiled.variants.some((_, variant) => placing(variant))) return [];
        const turn = (offset: Vec3): Vec3 => orientPoint(offset, orientation);
        const neighbourhoods = [
          ...(spec.at ?? []).map((offset) => atOffsets([turn(offset)], grid)),
          ...(spec.within
            ? [atOffsets(offsetsInBox(turn(spec.within.from), turn(spec.within.to), grid), grid)]
            : []),
          ...(spec.in
            ? [sharedNeighbourhood(new Set(cellsIn(spec.in, context)), new Set(allCells(grid)))]
            : []),
        ];
        return neighbourhoods.flatMap((neighbourhood) => rule({ placing, other, neighbourhood }));
      },
    );
    const where = spec.at?.map(formatCell).join(" and ");
    const area = spec.in ?? spec.within ?? { cells: [] };
    return {
      description: `placing ${own.description} ${spec.forces ? "forces" : "bans"} ${others.description} ${
        where ? `at the offset ${where}` : `${spec.in ? "in" : "within the offsets"} ${describeArea(area)}`
      }`,
      constraints,
    };
  },
);

/** The cells within a radius, on hexes, surfaces and graphs. */
function withinRadius(
  { topology, grid }: ConstraintContext,
  radius: number,
  inclusive: boolean,
): Neighbourhood {
  const vicinityAt = createVicinityFinder(
    topology,
    grid,
    Math.min(radius, topology.kind === "hex" ? 2 * Math.max(...grid.size) : grid.cellCount),
  );
  const around = (cell: number): number[] => {
    const { count, cells, distances } = vicinityAt(cell);
    return Array.from({ length: count }, (_, at) => cells[at]).filter(
      (_, at) => inclusive || distances[at] < radius,
    );
  };
  return perCellNeighbourhood(around, around);
}
