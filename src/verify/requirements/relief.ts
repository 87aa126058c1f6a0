import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { metres } from "../../util/wording.ts";
import { type Finding, missingTag } from "../finding.ts";
import { describeLengths, isWithin } from "../lengths.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyRelief({ from, min, max }: RequirementSettings<"relief">, query: LevelQuery): Finding {
  const wanted = `${describeLengths([min, max])} from low to high`;
  const missing = missingTag(query, [from], wanted, ["range"]);
  if (missing) return missing;
  const { grid, heights } = query.floorFrom(query.cellsTagged(from));
  if (!heights)
    return { ok: false, measured: "no floor in reach", wanted, measures: { range: null }, cells: [] };
  const range = heights.high - heights.low;
  const highest = grid.polygons.filter((_, sample) => grid.heights[sample] >= heights.high);
  return {
    ok: isWithin(range, min, max),
    measured: `${metres(range)} from low to high`,
    wanted,
    measures: { range },
    cells: query.coordinates(query.cellsOf(highest)),
  };
}
