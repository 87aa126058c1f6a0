import { centreOf, flood } from "../../navigation/polygon.ts";
import { deriveWalkability } from "../../navigation/walkability.ts";
import type { RequirementSettings } from "../../scene/requirements/kinds.ts";
import { percent } from "../../util/wording.ts";
import { type Finding, missingTag } from "../finding.ts";
import type { LevelQuery } from "../level-query.ts";
import { isMeantForWalking } from "../walkable-floor.ts";

export async function verifyReachable(
  { from, min }: RequirementSettings<"reachable">,
  query: LevelQuery,
): Promise<Finding> {
  const wanted = `at least ${percent(min)} of the floor`;
  const missing = missingTag(query, [from], wanted, ["share"]);
  if (missing) return missing;
  const walkability = await deriveWalkability(query.compiled, query.markersNamed(from)[0].tag);
  const { polygons } = query.navmesh;
  const reached = query.reachableFrom(query.cellsTagged(from));
  const cutOff = [...polygons.keys()].filter(
    (polygon) => !reached.has(polygon) && isMeantForWalking(polygon, query, walkability),
  );
  const [inReach, outOfReach] = [query.areaOf([...reached]), query.areaOf(cutOff)];
  const share = inReach > 0 ? inReach / (inReach + outOfReach) : 0;
  const largest = share < min ? findLargestPiece(query, cutOff).slice(0, 1) : [];
  const [cell] = query.coordinates(query.cellsOf(largest));
  const room = cell && query.level.placements.find((each) => each.room && `${each.cell}` === `${cell}`)?.room;
  return {
    ok: share >= min,
    measured: `${percent(share)} of the floor${room ? `, with floor in "${room}" cut off` : ""}`,
    wanted,
    measures: { share },
    cells: query.coordinates(query.cellsOf(cutOff)),
    obstacles: largest.map((polygon) => {
      const [start] = query.cellsTagged(from);
      const goal = { cell: query.cellOf[polygon], spot: { polygon, point: centreOf(polygons[polygon]) } };
      return query.spans.obstacleBetween({ cell: start, spot: query.standingSpot(start) }, goal);
    }),
    lines: cutOff.map((polygon) => [...polygons[polygon].vertices, polygons[polygon].vertices[0]]),
  };
}

/** The connected piece with the most floor. Slivers behind furniture are cut off too, and are not what a level lacks. */
function findLargestPiece(query: LevelQuery, cutOff: readonly number[]): number[] {
  const left = new Set(cutOff);
  let largest = { piece: [] as number[], area: 0 };
  for (const start of left) {
    const piece = [...flood(query.navmesh.polygons, [start], (polygon) => left.has(polygon))];
    for (const polygon of piece) left.delete(polygon);
    const area = query.areaOf(piece);
    if (area > largest.area) largest = { piece, area };
  }
  return largest.piece;
}
