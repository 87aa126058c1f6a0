import { distanceBetween, lerp, piecesOf } from "../../navigation/polygon.ts";
import { cast, solidsAmong } from "../../navigation/rays.ts";
import { type Walkability, walkabilityOf } from "../../navigation/walkability.ts";
import { type Spot, walksFrom } from "../../navigation/walks.ts";
import type { Vec3 } from "../../topology/space.ts";
import { pairsOf } from "../brief.ts";
import { defineRequirement, lacking, share, tag } from "../requirement.ts";
import type { Survey } from "../survey.ts";
import { isMeantForWalking } from "../walked-floor.ts";
import { most, span } from "../wording.ts";

/** How often a choke is measured along the way through it. */
const STATIONS_PER_CELL = 40;

export const width = defineRequirement({
  type: "width",
  summary: "Each choke is narrow, and can be passed",
  parameters: {
    tag: tag("The tag of choke modules"),
    max: share("The greatest clear width, as a share of a cell"),
  },
  defaults: { tag: "choke", max: 0.5 },

  // A choke's width is the kit's doing; the planner only puts chokes where both their ends are open.
  steer() {},

  async verify({ tag, max }, survey) {
    const { cellSize } = survey.level.kit;
    const limit = max * Math.min(cellSize[0], cellSize[2]);
    const metres = (length: number): string => `${length.toFixed(2)} m`;
    const wanted = `passable, at most ${metres(limit)} wide`;
    const lack = lacking(survey, [tag], wanted, ["widest", "blocked"]);
    if (lack) return lack;
    const walkability = await walkabilityOf(survey.compiled);
    const chokes = survey.tagged(tag).map((cell) => ({ cell, gap: clearGap(cell, survey, walkability) }));
    const gaps = chokes.flatMap(({ gap }) => (gap ? [gap] : []));
    const widths = gaps.map((gap) => distanceBetween(...gap));
    const blocked = chokes.length - gaps.length;
    const faulty = chokes.filter(({ gap }) => !gap || distanceBetween(...gap) > limit + 1e-4);
    return {
      ok: faulty.length === 0,
      measured: [blocked > 0 && `${blocked} blocked`, gaps.length > 0 && `${span(widths, metres)} wide`]
        .filter(Boolean)
        .join(", "),
      wanted,
      measures: { widest: gaps.length > 0 ? most(widths) : null, blocked },
      cells: survey.coordinates((faulty.length > 0 ? faulty : chokes).map(({ cell }) => cell)),
      lines: gaps,
    };
  },
});

type Gap = [Vec3, Vec3];

const byWidth = (a: Gap, b: Gap): number => distanceBetween(...a) - distanceBetween(...b);

/** The narrowest place on the widest way through a cell, from wall to wall. Nothing if there is no way through. */
function clearGap(cell: number, survey: Survey, walkability: Walkability): Gap | undefined {
  const { polygons } = survey.navmesh;
  const floor = survey.polygonsIn(cell).filter((polygon) => isMeantForWalking(polygon, survey, walkability));
  const gaps = piecesOf(polygons, floor).flatMap((piece) =>
    pairsOf(exitsOf(piece, cell, survey)).flatMap(([entry, exit]) => {
      const walk = walksFrom(polygons, entry, (polygon) => survey.cellOf[polygon] === cell)(exit);
      return walk ? gapsAlong(walk.points, survey).sort(byWidth).slice(0, 1) : [];
    }),
  );
  return gaps.sort(byWidth).at(-1);
}

/** The middle of the widest link to each neighbouring cell. */
function exitsOf(piece: readonly number[], cell: number, survey: Survey): Spot[] {
  const widest = new Map<number, Spot & { width: number }>();
  for (const polygon of piece) {
    for (const { to, left, right } of survey.navmesh.polygons[polygon].links) {
      const width = distanceBetween(left, right);
      if (survey.cellOf[to] === cell || width <= (widest.get(survey.cellOf[to])?.width ?? -1)) continue;
      widest.set(survey.cellOf[to], { polygon, point: lerp(left, right, 0.5), width });
    }
  }
  return [...widest.values()];
}

/** Casts rays to both sides at stations along a walk, at half the agent's height. */
function gapsAlong(points: readonly Vec3[], survey: Survey): Gap[] {
  const { cellSize, agent } = survey.level.kit;
  const reach = Math.max(cellSize[0], cellSize[2]);
  const around = points.flatMap(([x, y, z]): Vec3[] => [
    [x - reach, y, z - reach],
    [x + reach, y + agent.height, z + reach],
  ]);
  const solids = solidsAmong(survey.solids, around);
  return points.slice(1).flatMap((to, leg) => {
    const from = points[leg];
    const length = distanceBetween([from[0], 0, from[2]], [to[0], 0, to[2]]);
    const stations = Math.ceil((length / reach) * STATIONS_PER_CELL);
    const [x, z] = [(to[2] - from[2]) / length, (from[0] - to[0]) / length];
    // Square to a walk that cuts across a doorway, the doorway would seem wider than it is.
    const ways = [[x, z], Math.abs(x) > Math.abs(z) ? [1, 0] : [0, 1]];
    return Array.from({ length: stations }, (_, station) => {
      const feet = lerp(from, to, (station + 0.5) / stations);
      const eye: Vec3 = [feet[0], feet[1] + agent.height / 2, feet[2]];
      const wall = (dx: number, dz: number): Vec3 => {
        const far: Vec3 = [eye[0] + dx * reach, eye[1], eye[2] + dz * reach];
        return lerp(eye, far, (cast(solids, eye, far, "nearest")?.distance ?? reach) / reach);
      };
      return ways.map(([dx, dz]): Gap => [wall(dx, dz), wall(-dx, -dz)]);
    }).flat();
  });
}
