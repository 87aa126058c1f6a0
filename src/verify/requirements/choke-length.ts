import { deriveWalkability } from "../../navigation/walkability.ts";
import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { least, most } from "../../util/lists.ts";
import { findRows } from "../cell-rows.ts";
import { type ClearWidth, findWaysThrough, isNoWiderThan, type WayThrough } from "../clear-widths.ts";
import { type Finding, missingTag } from "../finding.ts";
import { describeLengths, isWithin } from "../lengths.ts";
import type { LevelQuery } from "../level-query.ts";

/** In cell widths: a way is part of a choke where it is no wider than this. */
const NARROW = 0.5;

export async function verifyChokeLength(
  { tag, min, max }: RequirementSettings<"choke-length">,
  query: LevelQuery,
): Promise<Finding> {
  const wanted = `passable, ${describeLengths([min, max])} long`;
  const missing = missingTag(query, [tag], wanted, ["shortest", "longest", "blocked"]);
  if (missing) return missing;
  const { cellSize } = query.level.kit;
  const limit = NARROW * Math.min(cellSize[0], cellSize[2]);
  const walkability = await deriveWalkability(query.compiled);
  const markers = query.markersNamed(tag);
  const chokes = findRows(query, query.cellsCoveredBy(tag)).flatMap((cells) => {
    const own = markers.filter(({ cell }) => cells.includes(cell));
    // A module of several cells may have some without floor, which adjoin nothing.
    if (own.length === 0 && cells.every((cell) => query.polygonsIn(cell).length === 0)) return [];
    const isBare = own.some((marker) => !query.isOnOwnModule(marker));
    const ways = findWaysThrough(cells, isBare, query, walkability).map((way) => ({
      points: way.points,
      length: measureNarrowStretch(way, limit),
    }));
    return { cells, way: ways.sort((a, b) => a.length - b.length).at(0) };
  });
  const lengths = chokes.flatMap(({ way }) => way?.length ?? []);
  const blocked = chokes.length - lengths.length;
  const faulty = chokes.filter(({ way }) => !way || !isWithin(way.length, min, max));
  const shown = faulty.length > 0 ? faulty : chokes;
  return {
    ok: faulty.length === 0,
    measured: [blocked > 0 && `${blocked} blocked`, lengths.length > 0 && `${describeLengths(lengths)} long`]
      .filter(Boolean)
      .join(", "),
    wanted,
    measures: {
      shortest: lengths.length > 0 ? least(lengths) : null,
      longest: lengths.length > 0 ? most(lengths) : null,
      blocked,
    },
    cells: query.coordinates(shown.flatMap(({ cells }) => cells)),
    lines: shown.flatMap(({ way }) => (way ? [way.points] : [])),
  };
}

function measureNarrowStretch({ inside, beyond }: WayThrough, limit: number): number {
  const isNarrow = (step: ClearWidth): boolean => isNoWiderThan(step, limit);
  // Beyond an end, a doorway is part of the choke, but a passage that goes on is not.
  const doorways = beyond.filter((steps) => !steps.slice(-1).some(isNarrow));
  return [...inside, ...doorways.flat()].filter(isNarrow).reduce((sum, { length }) => sum + length, 0);
}
