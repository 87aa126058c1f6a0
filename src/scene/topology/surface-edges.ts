import { InputError } from "../../errors/input-error.ts";
import { cellShapeOf } from "../../kit/cell-shape.ts";
import type { CompiledKit } from "../../kit/compile.ts";
import { compileRules } from "../../kit/compile.ts";
import type { Rules } from "../../solver/rules.ts";
import { createGraph } from "../../topology/graph.ts";
import type { Grid } from "../../topology/grid.ts";
import type { Joint } from "../../topology/level-topology.ts";
import { DOWN, UP } from "../../topology/space.ts";
import type { Surface } from "../../topology/surface.ts";
import type { LabelledEdges } from "./labelled-edges.ts";

const surfaceRules = new WeakMap<CompiledKit, Rules>();

/** On a surface any side of a face may meet any side of another, so each pair of sides gets its own labels. */
export function surfaceEdges(compiled: CompiledKit, grid: Grid, { faces, seams }: Surface): LabelledEdges {
  const [count, storeys, depth] = grid.size;
  if (count !== faces.length || depth !== 1) {
    throw new InputError(
      `The surface has ${faces.length} faces, so its "size" is [${faces.length}, ${storeys}, 1]: faces, storeys and 1.`,
    );
  }
  const { sides } = cellShapeOf(compiled.kit);
  const pairs = sides.flatMap((own, at) => sides.slice(at).map((other): Joint => [own, other]));
  const labels = [[UP, DOWN], ...pairs].flatMap(([own, other]): Joint[] => [
    [own, other],
    [other, own],
  ]);
  const rules = surfaceRules.get(compiled) ?? compileRules(compiled.kit, compiled.variants, labels);
  surfaceRules.set(compiled, rules);
  const edges = createGraph(
    grid.cellCount,
    (join) => {
      for (let cell = count; cell < grid.cellCount; cell++) join(cell - count, cell, 0);
      for (const [a, b] of seams) {
        const label = labels.findIndex(([own, other]) => own === sides[a.side] && other === sides[b.side]);
        for (let first = 0; first < grid.cellCount; first += count)
          join(first + a.face, first + b.face, label);
      }
    },
    grid.masked,
  );
  return { edges, rules, labels };
}
