import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import type { Finding } from "../finding.ts";
import { missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyOrder(
  { from, key, door, to }: RequirementSettings<"order">,
  query: LevelQuery,
): Finding {
  const wanted = `"${key}" before "${door}" before "${to}"`;
  const missing = missingTag(query, [from, key, door, to], wanted, ["faults"]);
  if (missing) return missing;
  const [starts, keys, goals] = [from, key, to].map((tag) => query.cellsTagged(tag));
  const doors = query.cellsCoveredBy(door);
  const faults = starts.flatMap((start) => {
    const [shut, open] = [query.reachableFrom([start], doors), query.reachableFrom([start])];
    return [
      ...keys
        .filter((cell) => !query.isReached(shut, cell))
        .map((cell) => ({ cell, text: `"${key}" is out of reach with "${door}" shut` })),
      ...goals
        .filter((cell) => query.isReached(shut, cell))
        .map((cell) => ({ cell, text: `"${to}" is reached with "${door}" shut` })),
      ...goals
        .filter((cell) => !query.isReached(open, cell))
        .map((cell) => ({ cell, text: `"${to}" is out of reach` })),
    ];
  });
  const walks = [query.walkAvoiding(starts[0], keys[0], doors), query.walk(keys[0], goals[0])];
  return {
    ok: faults.length === 0,
    measured: [...new Set(faults.map(({ text }) => text))].join("; ") || "in that order",
    wanted,
    measures: { faults: faults.length },
    cells: query.coordinates(
      faults.length > 0 ? faults.map(({ cell }) => cell) : [...starts, ...keys, ...doors, ...goals],
    ),
    lines: walks.flatMap((walk) => (walk ? [walk.points] : [])),
  };
}
