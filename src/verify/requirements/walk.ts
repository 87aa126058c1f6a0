import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { counted } from "../../util/wording.ts";
import { type Finding, MAX_PAIRS_SHOWN, missingTag } from "../finding.ts";
import { describeLengths, isWithin } from "../lengths.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyWalk({ from, to, min, max }: RequirementSettings<"walk">, query: LevelQuery): Finding {
  const wanted = `${describeLengths([min, max])} for each pair`;
  const missing = missingTag(query, [from, to], wanted, ["shortest", "longest"]);
  if (missing) return missing;
  const pairs = query.cellsTagged(from).flatMap((start) =>
    query
      .cellsTagged(to)
      .filter((goal) => from !== to || goal !== start)
      .map((goal) => ({ start, goal, walk: query.walk(start, goal) })),
  );
  const lengths = pairs.flatMap(({ walk }) => walk?.length ?? []);
  const broken = pairs.filter(({ walk }) => !walk);
  const faulty = pairs.filter(({ walk }) => !walk || !isWithin(walk.length, min, max));
  const shown = faulty.length > 0 ? faulty : pairs;
  const parts = [
    broken.length > 0 && `${counted(broken.length, "walk")} missing`,
    lengths.length > 0 && describeLengths(lengths),
  ];
  return {
    ok: pairs.length > 0 && faulty.length === 0,
    measured: parts.filter(Boolean).join(", ") || "no pair",
    wanted,
    measures: {
      shortest: lengths.length > 0 ? least(lengths) : null,
      longest: lengths.length > 0 ? most(lengths) : null,
    },
    cells: query.coordinates(shown.flatMap(({ start, goal }) => [start, goal])),
    lines: shown.slice(0, MAX_PAIRS_SHOWN).flatMap(({ walk }) => (walk ? [walk.points] : [])),
    obstacles: broken.slice(0, 1).map(({ start, goal }) => query.obstacleBetween(start, goal)),
  };
}
