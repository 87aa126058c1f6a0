import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, pairsOf } from "../../util/lists.ts";
import { counted, percent } from "../../util/wording.ts";
import type { Finding } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { shareApart } from "../measures.ts";

export function verifyObjectives(
  { tag, count, apart }: RequirementSettings<"objectives">,
  query: LevelQuery,
): Finding {
  const { size, kit } = query.level;
  const cells = query.coordinates(query.cellsTagged(tag));
  const pairs = cells.length === count ? pairsOf(cells) : [];
  const nearest =
    pairs.length > 0 ? least(pairs.map(([a, b]) => shareApart(a, b, size, kit.cellSize))) : null;
  return {
    ok: cells.length === count && (nearest ?? apart) >= apart,
    measured:
      counted(cells.length, "cell") + (nearest === null ? "" : `, ${percent(nearest)} of a side apart`),
    wanted:
      counted(count, "cell") + (count > 1 && apart > 0 ? `, at least ${percent(apart)} of a side apart` : ""),
    measures: { count: cells.length, apart: nearest },
    cells,
  };
}
