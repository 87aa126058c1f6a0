import { deriveWalkability } from "../../navigation/walkability.ts";
import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { most } from "../../util/lists.ts";
import { span } from "../../util/wording.ts";
import { findWaysThrough, isNoWiderThan, narrowestOf } from "../clear-widths.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";

export async function verifyWidth(
  { tag, max }: RequirementSettings<"width">,
  query: LevelQuery,
): Promise<Finding> {
  const { cellSize } = query.level.kit;
  const limit = max * Math.min(cellSize[0], cellSize[2]);
  const metres = (length: number): string => `${length.toFixed(2)} m`;
  const wanted = `passable, at most ${metres(limit)} wide`;
  const missing = missingTag(query, [tag], wanted, ["widest", "blocked"]);
  if (missing) return missing;
  const walkability = await deriveWalkability(query.compiled);
  const chokes = query.markersNamed(tag).map((marker) => {
    const ways = findWaysThrough([marker.cell], !query.isOnOwnModule(marker), query, walkability);
    const narrowest = ways.flatMap(({ inside, beyond }) => narrowestOf([...inside, ...beyond.flat()]) ?? []);
    return { cell: marker.cell, gap: narrowest.sort((a, b) => a.width - b.width).at(-1) };
  });
  const gaps = chokes.flatMap(({ gap }) => gap ?? []);
  const widths = gaps.map(({ width }) => width);
  const blocked = chokes.length - gaps.length;
  const faulty = chokes.filter(({ gap }) => !gap || !isNoWiderThan(gap, limit));
  return {
    ok: faulty.length === 0,
    measured: [blocked > 0 && `${blocked} blocked`, gaps.length > 0 && `${span(widths, metres)} wide`]
      .filter(Boolean)
      .join(", "),
    wanted,
    measures: { widest: gaps.length > 0 ? most(widths) : null, blocked },
    cells: query.coordinates((faulty.length > 0 ? faulty : chokes).map(({ cell }) => cell)),
    lines: gaps.map(({ line }) => line),
  };
}
