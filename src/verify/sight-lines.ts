import { centreOfCell } from "../level/cells.ts";
import { distanceBetween, lerp } from "../navigation/polygon.ts";
import { castRay, meetsSameTriangle, type RayHit, solidsAmong } from "../navigation/rays.ts";
import type { Solid } from "../navigation/triangles.ts";
import type { Vec3 } from "../topology/space.ts";
import { counted } from "../util/wording.ts";
import type { Finding } from "./finding.ts";
import type { LevelQuery } from "./level-query.ts";

/** Lines are cast between grids of eyes in the two cells. These are the offsets from a cell's centre, in cells. */
const EYE_OFFSETS = [0, -0.22, 0.22, -0.44, 0.44];

export const NO_OPEN_LINE = "no open line";

/** Whether the two cells of each pair are hidden from each other. `eye` is a share of the agent's height. */
export function verifySightLines(
  pairs: readonly (readonly number[])[],
  eye: number,
  query: LevelQuery,
): Finding {
  const looks = pairs.map((cells) => ({
    cells,
    ...look(cells, eye * query.level.kit.agent.height, query),
  }));
  const open = looks.filter(({ open }) => open);
  const shown = open.length > 0 ? open : looks;
  return {
    ok: open.length === 0,
    measured: counted(open.length, "open line"),
    wanted: NO_OPEN_LINE,
    measures: { open: open.length },
    cells: query.coordinates(shown.flatMap(({ cells }) => cells)),
    lines: shown.map(({ line }) => line),
  };
}

/** An open line between two cells, or else the line between their centres up to what stops it. */
function look(cells: readonly number[], eye: number, query: LevelQuery): { open: boolean; line: Vec3[] } {
  const { cellSize } = query.level.kit;
  const [here, there] = cells.map((cell) => {
    const [x, floor, z] = centreOfCell(query.level, query.grid.cellAt(cell));
    const y = (query.standingSpot(cell)?.point[1] ?? floor) + eye;
    return EYE_OFFSETS.flatMap((dx) =>
      EYE_OFFSETS.map((dz): Vec3 => [x + dx * cellSize[0], y, z + dz * cellSize[2]]),
    );
  });
  const solids = solidsAmong(query.drawnSolids, [...here, ...there]);
  // What stopped one line will most likely stop the next, so it is tried first.
  let hit: RayHit<Solid> | undefined;
  for (const from of here) {
    for (const to of there) {
      if (hit && meetsSameTriangle(hit, from, to)) continue;
      hit = castRay(solids, from, to, "any");
      if (!hit) return { open: true, line: [from, to] };
      solids.unshift(...solids.splice(solids.indexOf(hit.solid), 1));
    }
  }
  const reach = castRay(solids, here[0], there[0], "nearest")?.distance ?? 0;
  return {
    open: false,
    line: [here[0], lerp(here[0], there[0], reach / distanceBetween(here[0], there[0]))],
  };
}
