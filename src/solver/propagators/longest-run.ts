import { reverse, type Topology } from "../../topology/topology.ts";
import type { Constraint } from "../constraint.ts";
import type { VariantTest } from "./restrict.ts";
import { Worklist } from "./worklist.ts";

/** No more than `max` of these variants stand in a row along the edges with this label. */
export function limitRuns(variants: VariantTest, label: number, max: number): Constraint {
  return {
    start(domains) {
      const { sets, topology } = domains;
      const inRun = sets.where(variants);
      const others = sets.complement(inRun);
      const isSure = (cell: number): boolean => cell >= 0 && sets.within(domains.get(cell), inRun);

      /** How many sure cells follow `start` one way, and the cell after them. A wrapped row ends at `start`. */
      const follow = (start: number, way: number): { length: number; end: number } => {
        let [length, end] = [0, step(topology, start, way)];
        for (; end !== start && length <= max && isSure(end); length++) end = step(topology, end, way);
        return { length, end };
      };
      const banIfTooLong = (cell: number): boolean => {
        if (cell < 0) return true;
        const ahead = follow(cell, label);
        const behind = ahead.end === cell ? 0 : follow(cell, reverse(label)).length;
        return behind + 1 + ahead.length <= max || domains.restrict(cell, others);
      };

      const pending = new Worklist(topology.cellCount);
      const revise = (cell: number): boolean =>
        banIfTooLong(cell) &&
        (!isSure(cell) || [label, reverse(label)].every((way) => banIfTooLong(follow(cell, way).end)));
      return { changed: (cell) => pending.add(cell), propagate: () => pending.drain(revise) };
    },
  };
}

function step({ firstEdge, edgeLabel, edgeTarget }: Topology, cell: number, label: number): number {
  for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++) {
    if (edgeLabel[edge] === label) return edgeTarget[edge];
  }
  return -1;
}
