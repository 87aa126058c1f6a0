import { z } from "zod";
import { banAround, type Neighbourhood, needAround } from "../../constraints/surroundings.ts";
import { InputError } from "../../errors/input-error.ts";
import { ORIENTATIONS, orientationIndex, orientPoint } from "../../kit/orientation.ts";
import type { Constraint } from "../../solver/constraint.ts";
import type { Grid } from "../../topology/grid.ts";
import { formatCell, type Vec3 } from "../../topology/space.ts";
import { vicinityOf } from "../boards/vicinity.ts";
import { describeRange } from "./amounts.ts";
import { areaSchema, boxSchema, cellSchema, cellsIn, cellsWhere, describeArea, offsetCell } from "./area.ts";
import { defineConstraint, expectBoard, type Stage } from "./kind.ts";
import { select, selectorFields, selectorSchema } from "./selector.ts";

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
  (spec, stage) => {
    const { compiled, grid } = stage;
    const [own, others] = [spec, spec.to ?? spec].map((selector) => select(selector, compiled));
    const within = (radius: number, rim: boolean): Parameters<typeof banAround>[0] => {
      const sides = { placing: own.anchors, other: others.anchors };
      if (stage.board.kind !== "box") return { ...sides, neighbourhood: nearby(stage, radius, rim) };
      const reach = Math.floor(radius);
      const offsets = offsetsIn([-reach, -reach, -reach], [reach, reach, reach], grid).filter(([x, y, z]) => {
        const square = x * x + y * y + z * z;
        return square < radius * radius || (rim && square === radius * radius);
      });
      return { ...sides, neighbourhood: atOffsets(offsets, grid) };
    };
    return {
      description: `each ${own.description} is ${describeRange(spec)} cells from the nearest ${spec.to ? others.description : "other"}`,
      constraints: [
        ...(spec.min === undefined ? [] : [banAround(within(spec.min, false))]),
        ...(spec.max === undefined ? [] : [needAround(within(spec.max, true))]),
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
  (spec, stage) => {
    const { compiled, grid } = stage;
    if (spec.at || spec.within) expectBoard(stage, ["box"], "Offsets", 'Use a "distance" constraint.');
    const target = spec.forces ?? spec.bans;
    if (!target || (spec.forces && spec.bans)) throw new InputError('Give one of "forces" and "bans".');
    if ([spec.at, spec.within, spec.in].filter(Boolean).length !== 1)
      throw new InputError('Give one of "at", "within" and "in".');
    const [own, others] = [spec, target].map((selector) => select(selector, compiled));
    const rule = spec.forces ? needAround : banAround;

    const constraints = (spec.turned ? ORIENTATIONS : ORIENTATIONS.slice(0, 1)).flatMap(
      (orientation): Constraint[] => {
        const placing = (variant: number): boolean =>
          own.anchors(variant) &&
          (!spec.turned || orientationIndex(compiled.variants[variant]) === orientationIndex(orientation));
        const turn = (offset: Vec3): Vec3 => orientPoint(offset, orientation);
        const neighbourhoods = [
          ...(spec.at ?? []).map((offset) => atOffsets([turn(offset)], grid)),
          ...(spec.within
            ? [atOffsets(offsetsIn(turn(spec.within.from), turn(spec.within.to), grid), grid)]
            : []),
          ...(spec.in ? [inArea(cellsIn(spec.in, stage), grid)] : []),
        ];
        return neighbourhoods.map((neighbourhood) => rule({ placing, other: others.covers, neighbourhood }));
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

/** The offsets in a box, but for those that are longer than the level. */
function offsetsIn(corner: Vec3, opposite: Vec3, { size }: Grid): Vec3[] {
  const [xs, ys, zs] = size.map((length, axis) => {
    const from = Math.max(1 - length, Math.min(corner[axis], opposite[axis]));
    const to = Math.min(length - 1, Math.max(corner[axis], opposite[axis]));
    return Array.from({ length: to - from + 1 }, (_, step) => from + step);
  });
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vec3 => [x, y, z])));
}

/** A cell is never around itself. */
function atOffsets(offsets: readonly Vec3[], grid: Grid): Neighbourhood {
  const cellsAt = (steps: readonly Vec3[]) => (cell: number) => {
    const cells = steps
      .map((step) => offsetCell(grid, cell, step))
      .filter((other) => other >= 0 && other !== cell);
    return grid.wrap.includes(true) ? [...new Set(cells)] : cells;
  };
  const aroundWhich = cellsAt(offsets.map(([x, y, z]) => [-x, -y, -z]));
  return { around: cellsAt(offsets), aroundWhich };
}

function nearby({ board, grid }: Stage, radius: number, rim: boolean): Neighbourhood {
  const vicinityAt = vicinityOf(
    board,
    grid,
    Math.min(radius, board.kind === "hex" ? 2 * Math.max(...grid.size) : grid.cellCount),
  );
  const around = (cell: number): number[] => {
    const { count, cells, distances } = vicinityAt(cell);
    return Array.from({ length: count }, (_, at) => cells[at]).filter(
      (_, at) => rim || distances[at] < radius,
    );
  };
  return { around, aroundWhich: around };
}

function inArea(area: readonly number[], grid: Grid): Neighbourhood {
  const members = new Set(area);
  const everywhere = cellsWhere(grid, () => true);
  return {
    around: (cell) => (members.has(cell) ? area.filter((other) => other !== cell) : area),
    aroundWhich: (cell) => (members.has(cell) ? everywhere.filter((other) => other !== cell) : []),
  };
}
