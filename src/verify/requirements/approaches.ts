import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { counted, span } from "../../util/wording.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyApproaches(
  { from, to, min, max }: RequirementSettings<"approaches">,
  query: LevelQuery,
): Finding {
  const wanted = `${counted(span([min, max]), "way")} into each`;
  const missing = missingTag(query, [from, to], wanted, ["fewest", "most"]);
  if (missing) return missing;
  const floor = query.floorFrom(query.cellsTagged(from));
  const goals = query.cellsTagged(to).map((cell) => ({ cell, ways: floor.approachesTo(cell) }));
  const counts = goals.map(({ ways }) => ways.length);
  const faulty = goals.filter(({ ways }) => ways.length < min || ways.length > max);
  const shown = faulty.length > 0 ? faulty : goals;
  return {
    ok: faulty.length === 0,
    measured: counted(span(counts), "way"),
    wanted,
    measures: { fewest: least(counts), most: most(counts) },
    cells: query.coordinates(shown.map(({ cell }) => cell)),
    lines: shown.flatMap(({ ways }) => ways),
  };
}
