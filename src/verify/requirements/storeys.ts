import { areaOf } from "../../navigation/polygon.ts";
import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { counted } from "../../util/wording.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyStoreys({ from, min }: RequirementSettings<"storeys">, query: LevelQuery): Finding {
  const wanted = `at least ${counted(min, "storey")}`;
  const missing = missingTag(query, [from], wanted, ["count"]);
  if (missing) return missing;
  const { polygons } = query.navmesh;
  const { size, kit } = query.level;
  const reached = [...query.reachableFrom(query.cellsTagged(from))];
  const areas = new Float64Array(size[1]);
  for (const polygon of reached) areas[polygons[polygon].cell[1]] += areaOf(polygons[polygon]);
  const used = [...areas.keys()].filter((storey) => areas[storey] >= (kit.cellSize[0] * kit.cellSize[2]) / 2);
  return {
    ok: used.length >= min,
    measured: counted(used.length, "storey"),
    wanted,
    measures: { count: used.length },
    cells: query.coordinates(query.cellsOf(reached)).filter((cell) => cell[1] > used[0]),
  };
}
