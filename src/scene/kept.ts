import { coveredCells, toVariants } from "../level/placements.ts";
import { fixVariants } from "../solver/propagators/restrict.ts";
import type { Topology } from "../topology/topology.ts";
import { cellNumbers } from "./area.ts";
import type { Clause } from "./clause.ts";
import type { ConstraintContext } from "./context.ts";
import type { ScenePlacement } from "./scene.ts";

/** The part of an earlier level that a generation leaves as it is, which may be nothing. */
export interface Kept {
  /** The placements that stay, apart from those of passes. */
  readonly placements: readonly ScenePlacement[];
  /** The cells that they cover. */
  readonly cells: ReadonlySet<number>;
  /** The placements of passes that stay. */
  readonly props: readonly ScenePlacement[];
  /** The only cells in which passes may add something. Undefined means all. */
  readonly area?: ReadonlySet<number>;
  /** Pins `placements` in the solver. */
  readonly clauses: readonly Clause[];
  /** The topology to solve on: the level's, less whatever breaks a rule among the kept cells. */
  readonly topology: Topology;
}

export function keepPlacements(
  context: ConstraintContext,
  staying: readonly ScenePlacement[],
  area?: ReadonlySet<number>,
): Kept {
  const { compiled, grid, topology } = context;
  const placements = staying.filter(({ pass }) => pass === undefined);
  const props = staying.filter(({ cell, pass }) => pass !== undefined && grid.contains(cell));
  const cells = cellNumbers(
    grid,
    placements.flatMap((placement) => coveredCells(compiled, placement)),
  );
  if (cells.size === 0) return { placements, cells, props, area, clauses: [], topology };

  const { variants } = toVariants(
    compiled,
    grid,
    placements.filter(({ fallback }) => !fallback),
  );
  const clause = {
    description: "the locked cells and those outside the area stay as they are",
    constraints: [fixVariants(variants, cells)],
  };
  return {
    placements,
    cells,
    props,
    area,
    clauses: [clause],
    topology: withoutFaults(context, cells, variants),
  };
}

/** Drops the kept cells and edges that break a rule already, so that an old fault does not stop work elsewhere. */
export function withoutFaults(
  { topology: whole, rules }: ConstraintContext,
  cells: Pick<ReadonlySet<number>, "has">,
  variants: Int32Array,
): Topology {
  const masked = whole.masked?.slice() ?? new Uint8Array(whole.cellCount);
  for (let cell = 0; cell < whole.cellCount; cell++)
    if (variants[cell] < 0 && cells.has(cell)) masked[cell] = 1;
  const firstEdge = new Int32Array(whole.cellCount + 1);
  const [edgeTarget, edgeLabel] = [whole.edgeTarget.slice(), whole.edgeLabel.slice()];
  let edges = 0;
  for (let cell = 0; cell < whole.cellCount; cell++) {
    for (let edge = whole.firstEdge[cell]; edge < whole.firstEdge[cell + 1] && !masked[cell]; edge++) {
      const [label, other] = [whole.edgeLabel[edge], whole.edgeTarget[edge]];
      const bothKept = variants[cell] >= 0 && variants[other] >= 0;
      if (masked[other] || (bothKept && !rules.allows(variants[cell], label, variants[other]))) continue;
      edgeTarget[edges] = other;
      edgeLabel[edges++] = label;
    }
    firstEdge[cell + 1] = edges;
  }
  return {
    cellCount: whole.cellCount,
    firstEdge,
    edgeTarget,
    edgeLabel,
    masked,
    coordinate: whole.coordinate?.bind(whole),
    scanOrder: whole.scanOrder?.bind(whole),
  };
}
