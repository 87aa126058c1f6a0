import { restrictCells } from "../../constraints/restrict.ts";
import { InputError } from "../../errors/input-error.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import { groupIndices } from "../../kit/grouping.ts";
import { DOWN, FACES, UP } from "../../topology/space.ts";
import { cellBeyond, neighboursOf } from "../boards/board.ts";
import { cellsWhere } from "../constraints/area.ts";
import type { Clause, Stage } from "../constraints/kind.ts";
import { type Names, variantsCalled } from "../regions/categories.ts";
import type { Footing } from "./settings.ts";

/** What one pass placed. */
export interface Layer {
  readonly compiled: CompiledKit;
  readonly variants: Int32Array;
}

export interface FootingClause extends Clause {
  allows(cell: number, variant: number): boolean;
}

const FRONT = FACES.indexOf("+z");
const WORDS = {
  on: "on",
  notOn: "not on",
  above: "above",
  below: "below",
  beside: "beside",
  notBeside: "not beside",
  facing: "facing",
};

/** `earlier` starts with the level itself. */
export function footingClause(
  rule: Footing,
  { compiled, grid, board }: Stage,
  earlier: readonly Layer[],
): FootingClause {
  const subject = new Set(variantsCalled(rule.place, compiled));
  if (subject.size === 0) throw new InputError(`${listed(rule.place)} is no module of this pass.`);
  const [on, notOn, above, below, beside, notBeside, facing] = Object.keys(WORDS).map((key) => {
    const names = rule[key as keyof typeof WORDS];
    return names === undefined ? undefined : standsIn(names, earlier);
  });
  const shape = cellShapeOf(compiled.kit);
  const sidesOf = (cell: number): number[] =>
    board.kind === "graph"
      ? [...neighboursOf(board.topology, cell)]
      : shape.sides.map((side) => cellBeyond(board, cell, side));

  /** A bit for each orientation that the modules may have in a cell. */
  const orientationsIn = (cell: number): number => {
    const isBarred =
      on?.(cell) === false ||
      notOn?.(cell) ||
      above?.(cellBeyond(board, cell, DOWN)) === false ||
      below?.(cellBeyond(board, cell, UP)) === false ||
      (beside && !sidesOf(cell).some(beside)) ||
      (notBeside && sidesOf(cell).some(notBeside));
    if (isBarred) return 0;
    const under = earlier[0].compiled.variants[earlier[0].variants[cell]];
    return shape.orientations.reduce((bits, orientation, index) => {
      const faces = facing?.(cellBeyond(board, cell, shape.orientFace(FRONT, orientation))) ?? true;
      return faces && (!rule.aligned || under?.sameAs.includes(index)) ? bits | (1 << index) : bits;
    }, 0);
  };
  const fits = (variant: number, bits: number): boolean => {
    const { part, sameAs } = compiled.variants[variant];
    return !subject.has(variant) || part > 0 || sameAs.some((index) => bits & (1 << index));
  };

  const cells = cellsWhere(grid, () => true);
  const demands = Object.entries(WORDS).flatMap(([key, words]) => {
    const names = rule[key as keyof typeof WORDS];
    return names === undefined ? [] : `${words} ${listed(names)}`;
  });
  if (rule.aligned) demands.push("turned as what it is on");
  return {
    description: `${listed(rule.place)} stands ${demands.join(", ") || "anywhere"}`,
    constraints: [...groupIndices(cells, orientationsIn)].map(([bits, alike]) =>
      restrictCells(
        alike.map((at) => cells[at]),
        (variant) => fits(variant, bits),
      ),
    ),
    allows: (cell, variant) => fits(variant, orientationsIn(cell)),
  };
}

function standsIn(names: Names, layers: readonly Layer[]): (cell: number) => boolean {
  const called = layers.map(({ compiled }) => new Set(variantsCalled(names, compiled)));
  if (called.every(({ size }) => size === 0))
    throw new InputError(`No earlier pass places ${listed(names)}.`);
  return (cell) => layers.some(({ variants }, layer) => called[layer].has(variants[cell]));
}

function listed(names: Names): string {
  return [names]
    .flat()
    .map((name) => JSON.stringify(name))
    .join(" or ");
}
