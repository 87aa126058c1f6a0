import { EYE_HEIGHT, type RequirementSettings } from "../../scene/requirements/kinds.ts";
import { pairsOf } from "../../util/lists.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { NO_OPEN_LINE, verifySightLines } from "../sight-lines.ts";

export function verifyHidden({ tag }: RequirementSettings<"hidden">, query: LevelQuery): Finding {
  const missing = missingTag(query, [tag], NO_OPEN_LINE, ["open"]);
  const cells = query.markersNamed(tag).map(({ cell }) => cell);
  return missing ?? verifySightLines(pairsOf(cells), EYE_HEIGHT, query);
}
