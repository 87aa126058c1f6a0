import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { percent } from "../../util/wording.ts";
import { areRivals, labelMarker } from "../find-markers.ts";
import { type Finding, missingTag } from "../finding.ts";
import { describeLengths, isWithin } from "../lengths.ts";
import type { LevelQuery } from "../level-query.ts";
import { NAVMESH_ERROR } from "../measures.ts";

export function verifyEqualWalks(
  { from, to, spread }: RequirementSettings<"equal-walks">,
  query: LevelQuery,
): Finding {
  const wanted = `walks within ${percent(spread)}`;
  const missing = missingTag(query, [from, to], wanted, ["shortest", "longest", "spread"]);
  if (missing) return missing;
  const races = query.markersNamed(from).map((start) => {
    const goals = query.markersNamed(to).filter((goal) => areRivals(start, goal));
    const walks = goals.flatMap((goal) => query.walk(start.cell, goal.cell) ?? []);
    return { start, goals, walk: walks.sort((a, b) => a.length - b.length).at(0) };
  });
  const lost = races.find(({ walk }) => !walk);
  if (lost) {
    const { start, goals } = lost;
    return {
      ok: false,
      measured: `${labelMarker(start, query.grid)} reaches no "${to}"${start.team === undefined ? "" : " that is not its own"}`,
      wanted,
      measures: { shortest: null, longest: null, spread: null },
      cells: query.coordinates([start, ...goals].map(({ cell }) => cell)),
      obstacles: goals.slice(0, 1).map((goal) => query.obstacleBetween(start.cell, goal.cell)),
    };
  }

  const walks = races.flatMap(({ walk }) => walk ?? []);
  const lengths = walks.map(({ length }) => length);
  const [shortest, longest] = [least(lengths), most(lengths)];
  const found = longest > shortest ? longest / shortest - 1 : 0;
  const holdsWith = (error: number): boolean => isWithin(longest * error, 0, shortest * (1 + spread));
  return {
    ok: holdsWith(1),
    narrowly: walks.length > 1 && holdsWith(1) && !holdsWith(1 + NAVMESH_ERROR),
    measured: `walks within ${percent(found)}, ${describeLengths(lengths)}`,
    wanted,
    measures: { shortest, longest, spread: found },
    cells: query.coordinates([...query.cellsTagged(from), ...query.cellsTagged(to)]),
    lines: walks.map(({ points }) => points),
  };
}
