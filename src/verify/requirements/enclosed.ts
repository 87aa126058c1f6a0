import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { counted } from "../../util/wording.ts";
import type { Finding } from "../finding.ts";
import { missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

export function verifyEnclosed({ from }: RequirementSettings<"enclosed">, query: LevelQuery): Finding {
  const wanted = "no edge cell in reach";
  const missing = missingTag(query, [from], wanted, ["open"]);
  if (missing) return missing;
  const { size } = query.level;
  const open = query
    .coordinates(query.cellsOf(query.reachableFrom(query.cellsTagged(from))))
    .filter((cell) => [0, 2].some((axis) => cell[axis] === 0 || cell[axis] === size[axis] - 1));
  return {
    ok: open.length === 0,
    measured: `${counted(open.length, "edge cell")} in reach`,
    wanted,
    measures: { open: open.length },
    cells: open,
  };
}
