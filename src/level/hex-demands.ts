import type { Vec3 } from "../topology/space.ts";
import { type ConstraintSpec, clauseOf } from "./constraints/catalogue.ts";
import type { Clause } from "./constraints/kind.ts";
import { briefOf } from "./steering.ts";
import type { Task } from "./task.ts";

/**
 * The planner draws on squares only. On hexes, constraints see to how many landmarks there are, how far apart
 * they lie and that one can walk between them. What else the requirements ask is left to trying again.
 */
export async function hexDemands(task: Task): Promise<Clause[]> {
  const { brief, clauses } = await briefOf(task);
  const { size } = task.grid;
  const specs: ConstraintSpec[] = [];
  for (const [tag, { count, apart, ends }] of brief.landmarks) {
    // Requirements measure in columns and rows, which can come to half a cell less than the straight line.
    if (apart) specs.push({ type: "distance", tag, min: apart * Math.min(size[0], size[2] * 1.16) + 0.5 });
    if (!ends || count !== 2) continue;
    const axis = size[0] > size[2] ? 0 : 2;
    const depth = Math.max(1, Math.ceil(size[axis] * ends - 0.5));
    const at = (along: number, rest: number): Vec3 =>
      axis === 0 ? [along, rest, rest] : [rest, rest, along];
    for (const from of [0, -depth])
      specs.push({
        type: "count",
        tag,
        min: 1,
        max: 1,
        in: { from: at(from, 0), to: at(from + depth - 1, -1) },
      });
  }
  const joined = [...new Set(brief.journeys.flatMap(({ from, to }) => [from, to]))];
  if (brief.connected) specs.push({ type: "connected" });
  else if (joined.length > 0) specs.push({ type: "connected", tag: joined });
  for (const spec of specs) clauses.push(await clauseOf(spec, task));
  return clauses;
}
