import { InputError } from "../../errors/input-error.ts";
import { didYouMean } from "../../errors/suggestion.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import { type CompiledKit, gridJoints } from "../../kit/compile.ts";
import { Rules } from "../../solver/rules.ts";
import { createGraph } from "../../topology/graph.ts";
import type { Grid } from "../../topology/grid.ts";
import { formatCell } from "../../topology/space.ts";
import type { CellReference, GraphSpec } from "../../topology/spec.ts";
import { createPairTest, type RelationRules } from "../relations/rules.ts";
import { expectModule } from "../selector.ts";
import type { LabelledEdges } from "./labelled-edges.ts";

/** A topology's labels have 16 bits, and each relation takes two of them. */
const MAX_RELATIONS = 2 ** 15;

/** A relation that is named after a face, such as "+x", follows the kit's sockets. The others follow `stated`. */
export function graphEdges(
  compiled: CompiledKit,
  grid: Grid,
  { edges, positions, links = {} }: GraphSpec,
  stated: RelationRules = {},
): LabelledEdges {
  const { kit, variants } = compiled;
  if (positions && positions.length !== grid.cellCount)
    throw new InputError(`The graph has ${positions.length} positions for its ${grid.cellCount} cells.`);
  const relations = new Map([...new Set(edges.map((edge) => edge[2]))].map((name, at) => [name, 2 * at]));
  if (relations.size > MAX_RELATIONS)
    throw new InputError(`The graph has ${relations.size} relations, and the limit is ${MAX_RELATIONS}.`);

  for (const [relation, module] of Object.entries(links)) {
    expectModule(module, kit);
    if (!relations.has(relation))
      throw new InputError(
        `links: No edge has the relation ${JSON.stringify(relation)}.${didYouMean(relation, relations.keys())}`,
      );
  }

  const rules = new Rules(compiled.rules.weights, 2 * relations.size);
  const joints = gridJoints(kit);
  const labels = [...relations].flatMap(([relation, label]) => {
    const face = cellShapeOf(kit).faces.indexOf(relation);
    const bySockets = joints[face] && ((from: number, to: number) => compiled.rules.allows(from, face, to));
    const allows = createPairTest(stated, relation, compiled, bySockets);
    for (const from of variants.keys())
      for (const to of variants.keys()) if (allows(from, to)) rules.allow(from, label, to);
    return [relation, relation];
  });

  const numberOf = (cell: CellReference, edge: number): number => {
    if (typeof cell === "number" ? cell >= 0 && cell < grid.cellCount : grid.contains(cell))
      return typeof cell === "number" ? cell : grid.indexOf(cell);
    const name = typeof cell === "number" ? cell : formatCell(cell);
    throw new InputError(`Edge ${edge} names cell ${name}, and the level has ${grid.size.join("×")} cells.`);
  };
  const graph = createGraph(
    grid.cellCount,
    (join) => {
      for (const [edge, [from, to, relation]] of edges.entries())
        join(numberOf(from, edge), numberOf(to, edge), relations.get(relation) as number);
    },
    grid.masked,
  );
  return { edges: graph, rules, labels };
}
