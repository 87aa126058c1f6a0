import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { pairsOf } from "../../util/lists.ts";
import { counted, percent } from "../../util/wording.ts";
import type { Finding } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { atOppositeEnds } from "../measures.ts";

export function verifySpawns(
  { tag, count, ends }: RequirementSettings<"spawns">,
  query: LevelQuery,
): Finding {
  const cells = query.coordinates(query.cellsTagged(tag));
  const hasCount = cells.length === count;
  const opposite = hasCount && pairsOf(cells).every(([a, b]) => atOppositeEnds(a, b, query.level.size, ends));
  const where = hasCount && count > 1 ? `, ${opposite ? "" : "not "}at opposite ends` : "";
  return {
    ok: opposite,
    measured: counted(cells.length, "cell") + where,
    wanted: counted(count, "cell") + (count > 1 ? `, in the first and last ${percent(ends)}` : ""),
    measures: { count: cells.length },
    cells,
  };
}
