import { withErrorContextSync } from "../../errors/context.ts";
import { InputError } from "../../errors/input-error.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import { restrictCells } from "../../solver/propagators/restrict.ts";
import { cellBeyond } from "../../topology/level-topology.ts";
import { DOWN, FACES, UP } from "../../topology/space.ts";
import { neighboursOf } from "../../topology/topology.ts";
import { groupIndices } from "../../util/grouping.ts";
import { allCells } from "../area.ts";
import type { Clause } from "../clause.ts";
import type { CompiledPass } from "../compile-scene.ts";
import type { ConstraintContext } from "../context.ts";
import { type Names, variantsNamed } from "../regions/categories.ts";
import { describeNames } from "../selector.ts";
import type { PassResult } from "./pass-result.ts";
import type { PlacementRule } from "./settings.ts";

/** A compiled placement rule. */
export interface PlacementClause extends Clause {
  /** Whether the rule lets this variant stand in this cell. */
  allows(cell: number, variant: number): boolean;
}

const FRONT = FACES.indexOf("+z");
/** Each condition of a rule, and how it reads in a message. */
const WORDS = {
  on: "on",
  notOn: "not on",
  above: "above",
  below: "below",
  beside: "beside",
  notBeside: "not beside",
  facing: "facing",
};

/** A clause for each of a pass's rules. `earlier` starts with the level itself, and is not kept. */
export function compilePlacementRules(pass: CompiledPass, earlier: readonly PassResult[]): PlacementClause[] {
  const results = [...earlier];
  return pass.placementRules.map((rule, index) =>
    withErrorContextSync(`pass ${JSON.stringify(pass.name)}, rules[${index}]`, () =>
      compilePlacementRule(rule, pass, results),
    ),
  );
}

function compilePlacementRule(
  rule: PlacementRule,
  { compiled, grid, topology }: ConstraintContext,
  earlier: readonly PassResult[],
): PlacementClause {
  const subject = new Set(variantsNamed(rule.place, compiled));
  if (subject.size === 0) throw new InputError(`${describeNames(rule.place)} is no module of this pass.`);
  const [on, notOn, above, below, beside, notBeside, facing] = Object.keys(WORDS).map((key) => {
    const names = rule[key as keyof typeof WORDS];
    return names === undefined ? undefined : standsIn(names, earlier);
  });
  const shape = cellShapeOf(compiled.kit);
  const sidesOf = (cell: number): number[] =>
    topology.kind === "graph"
      ? [...neighboursOf(topology, cell)]
      : shape.sides.map((side) => cellBeyond(topology, cell, side));

  /** A bit for each orientation that the modules may have in a cell. */
  const orientationsIn = (cell: number): number => {
    const isBarred =
      on?.(cell) === false ||
      notOn?.(cell) ||
      above?.(cellBeyond(topology, cell, DOWN)) === false ||
      below?.(cellBeyond(topology, cell, UP)) === false ||
      (beside && !sidesOf(cell).some(beside)) ||
      (notBeside && sidesOf(cell).some(notBeside));
    if (isBarred) return 0;
    const under = earlier[0].compiled.variants[earlier[0].variants[cell]];
    return shape.orientations.reduce((bits, orientation, index) => {
      const faces = facing?.(cellBeyond(topology, cell, shape.orientFace(FRONT, orientation))) ?? true;
      return faces && (!rule.aligned || under?.sameAs.includes(index)) ? bits | (1 << index) : bits;
    }, 0);
  };
  const fits = (variant: number, bits: number): boolean => {
    const { part, sameAs } = compiled.variants[variant];
    return !subject.has(variant) || part > 0 || sameAs.some((index) => bits & (1 << index));
  };

  const cells = allCells(grid);
  const conditions = Object.entries(WORDS).flatMap(([key, words]) => {
    const names = rule[key as keyof typeof WORDS];
    return names === undefined ? [] : `${words} ${describeNames(names)}`;
  });
  if (rule.aligned) conditions.push("turned as what it is on");
  return {
    description: `${describeNames(rule.place)} stands ${conditions.join(", ") || "anywhere"}`,
    constraints: [...groupIndices(cells, orientationsIn)].map(([bits, alike]) =>
      restrictCells(
        alike.map((at) => cells[at]),
        (variant) => fits(variant, bits),
      ),
    ),
    allows: (cell, variant) => fits(variant, orientationsIn(cell)),
  };
}

/** Returns a test for whether the level or an earlier pass has one of the named modules in a cell. */
function standsIn(names: Names, results: readonly PassResult[]): (cell: number) => boolean {
  const named = results.map(({ compiled }) => new Set(variantsNamed(names, compiled)));
  if (named.every(({ size }) => size === 0))
    throw new InputError(`No earlier pass places ${describeNames(names)}.`);
  return (cell) => results.some(({ variants }, pass) => named[pass].has(variants[cell]));
}
