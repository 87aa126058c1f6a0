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

      /** How many cells after `start` are sure to be in the run, and the next cell. A wrapped row ends at `start`. */
      const follow = (start: number, direction: number): { length: number; end: number } => {
        let [length, end] = [0, neighbourAlong(topology, start, direction)];
        for (; end !== start && length <= max && isSure(end); length++)
          end = neighbourAlong(topology, end, direction);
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
        (!isSure(cell) ||
          [label, reverse(label)].every((direction) => banIfTooLong(follow(cell, direction).end)));
      return { changed: (cell) => pending.add(cell), propagate: () => pending.drain(revise) };
    },
  };
}

function neighbourAlong({ firstEdge, edgeLabel, edgeTarget }: Topology, cell: number, label: number): number {
  for (let edge = firstEdge[cell]; edge < firstEdge[cell + 1]; edge++) {
    if (edgeLabel[edge] === label) return edgeTarget[edge];
  }
  return -1;
}
