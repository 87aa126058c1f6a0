import type { Place } from "../../navigation/span-graph.ts";
import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { counted } from "../../util/wording.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { NOTHING_CLOSED } from "../span-query.ts";

export function verifyEnclosed({ from }: RequirementSettings<"enclosed">, query: LevelQuery): Finding {
  const wanted = "no edge cell in reach";
  const missing = missingTag(query, [from], wanted, ["open"]);
  if (missing) return missing;
  const { size } = query.level;
  const starts = query.cellsTagged(from);
  const isAtEdge = (cell: number): boolean =>
    [0, 2].some((axis) => [0, size[axis] - 1].includes(query.grid.coordinate(cell, axis)));
  const { spans } = query;
  const reach = spans.possibleReach(starts);
  // Whoever leans on the inside of the outer wall has not got out, even if the wall stands back in its cell.
  const isOutside = (place: Place): boolean => spans.cellsUnderBody(place).every(isAtEdge);
  const open = [...reach.cells].filter(
    (cell) => isAtEdge(cell) && spans.placesIn(reach, cell).some(isOutside),
  );
  const isInDoubt =
    open.length > 0 && !query.cellsOf(query.reachableFrom(starts)).some((cell) => open.includes(cell));
  const way = isInDoubt ? spans.doubtfulWay(starts, isOutside, NOTHING_CLOSED) : undefined;
  return {
    ok: open.length === 0,
    measured: `${counted(open.length, "edge cell")} in reach`,
    wanted,
    measures: { open: open.length },
    cells: query.coordinates(open),
    ...(way && { lines: [way.points], obstacles: way.obstacle && [way.obstacle] }),
  };
}
