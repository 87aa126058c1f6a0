import { coveredCells, type Placement, toPlacements, toVariants } from "../kit/placements.ts";
import type { Constraint } from "../solver/constraint.ts";
import type { Topology } from "../topology/topology.ts";
import type { Clause } from "./constraints/kind.ts";
import type { Task } from "./task.ts";

/** The part of an earlier level that a generation leaves as it is, which may be nothing. */
export interface Kept {
  readonly topology: Topology;
  readonly taken: ReadonlySet<number>;
  readonly clauses: readonly Clause[];
  /** The kept placements, the solver's in between, and the fallback module where it left a hole. */
  placementsWith(variants: Int32Array): Placement[];
}

export function keep(task: Task, placements: readonly Placement[]): Kept {
  const { compiled, grid, scene } = task;
  const taken = new Set<number>();
  for (const placement of placements) {
    for (const cell of coveredCells(compiled, placement))
      if (grid.contains(cell)) taken.add(grid.indexOf(cell));
  }

  const placementsWith = (solved: Int32Array): Placement[] => {
    const variants =
      taken.size > 0 ? solved.map((variant, cell) => (taken.has(cell) ? -1 : variant)) : solved;
    const others = [...placements];
    const module = scene.fallback;
    for (let cell = 0; cell < grid.cellCount && module !== undefined; cell++) {
      if (variants[cell] >= 0 || taken.has(cell) || grid.masked?.[cell]) continue;
      others.push({ cell: grid.cellAt(cell), module, turns: 0, mirrored: false, fallback: true });
    }
    const fresh = toPlacements(compiled, grid, variants);
    return others.length === 0
      ? fresh
      : fresh.concat(others).sort((a, b) => grid.indexOf(a.cell) - grid.indexOf(b.cell));
  };
  if (taken.size === 0) return { topology: task.board.topology, taken, clauses: [], placementsWith };

  const { variants } = toVariants(
    compiled,
    grid,
    placements.filter(({ fallback }) => !fallback),
  );
  const constraint: Constraint = {
    start(domains) {
      const singles: number[] = [];
      for (const cell of taken) {
        if (variants[cell] < 0) continue;
        singles[variants[cell]] ??= domains.sets.of([variants[cell]]);
        domains.restrict(cell, singles[variants[cell]]);
      }
      return undefined;
    },
  };
  const clauses = [
    {
      description: "the locked cells and those outside the area stay as they are",
      constraints: [constraint],
    },
  ];
  return { topology: withoutFaults(task, taken, variants), taken, clauses, placementsWith };
}

/** The board, less what is wrong among the kept cells already: that should not stop work elsewhere. */
function withoutFaults({ board }: Task, taken: ReadonlySet<number>, variants: Int32Array): Topology {
  const { topology: whole, rules } = board;
  const masked = whole.masked?.slice() ?? new Uint8Array(whole.cellCount);
  for (const cell of taken) if (variants[cell] < 0) masked[cell] = 1;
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
