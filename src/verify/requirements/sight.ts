import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { pairsOf } from "../../util/lists.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { compareWalks } from "../measures.ts";
import { NO_OPEN_LINE, verifySightLines } from "../sight-lines.ts";

export function verifySight({ from, to, eye }: RequirementSettings<"sight">, query: LevelQuery): Finding {
  const missing = missingTag(query, [from, to], NO_OPEN_LINE, ["open"]);
  if (missing) return missing;
  const [starts, goals] = [query.cellsTagged(from), query.cellsTagged(to)];
  const pairs = [
    ...pairsOf(starts),
    ...attackersAmong(starts, goals, query).flatMap((start) => goals.map((goal) => [start, goal])),
  ];
  return verifySightLines(pairs, eye, query);
}

/** Of two teams, the one with more to walk. With any other number of teams, or a missing walk, all of them. */
function attackersAmong(starts: number[], goals: number[], query: LevelQuery): number[] {
  if (starts.length !== 2) return starts;
  const lengths = starts.map((start) => goals.flatMap((goal) => query.walk(start, goal)?.length ?? []));
  return lengths.every((team) => team.length === goals.length)
    ? [starts[compareWalks(lengths).attackers]]
    : starts;
}
