import { centreOfCell } from "../level/cells.ts";
import type { Level } from "../level/placements.ts";
import type { Vec3 } from "../topology/space.ts";
import { least, most } from "../util/lists.ts";
import { castRay, solidsAmong } from "./rays.ts";
import type { Solid } from "./triangles.ts";

/** An upright box, in metres. */
export interface DoorBox {
  /** The middle of its base. */
  readonly position: Vec3;
  /** The level direction of its width, away from the hinge. */
  readonly across: Vec3;
  readonly width: number;
  readonly height: number;
  readonly thickness: number;
}

/** The free width at one spot on the way through a cell. */
interface CrossSection {
  /** The axis that the way runs along. */
  readonly axis: number;
  /** In cells from the middle of the cell. */
  readonly station: number;
  /** In metres from the middle line of the cell. */
  readonly left: number;
  readonly right: number;
}

/** In cells: the way is measured at these steps, and this far, which takes in a wall on the cell's edge. */
const STATIONS = { step: 0.025, reach: 0.6 };
/** In cells from the middle: the lines along which a way through is looked for. */
const LANES = [0, -0.2, 0.2, -0.4, 0.4];
/** In agent heights: where widths are measured, the highest lintel, and the height of a door that has none. */
const HEIGHTS = { waist: 0.6, head: 0.95, lintel: 2.2, plain: 1.5 };
/** In agent radii. */
const THICKNESS = 0.3;
/** In metres: widths that differ by less are the same. */
const TOLERANCE = 0.01;
const OUTLINE_STEPS = 8;

/**
 * The narrowest opening on a straight way through a cell, with its height at even steps across it. Undefined if no
 * way leads through, as for a door that is only painted on a wall.
 */
export function measureOpening(
  level: Level,
  solids: readonly Solid[],
  cell: Vec3,
): (DoorBox & { outline: number[] }) | undefined {
  const { cellSize, agent } = level.kit;
  const centre = centreOfCell(level, cell);
  const reach = [2 * cellSize[0], cellSize[1] + HEIGHTS.lintel * agent.height, 2 * cellSize[2]];
  const near = solidsAmong(
    solids,
    [-1, 1].map((sign) => offset(centre, reach, sign)),
  );
  const distance = (from: Vec3, axis: number, length: number): number | undefined =>
    castRay(near, from, along(from, axis, length), "nearest")?.distance;

  const floor = findFloor(centre, cellSize[1], agent.height, distance);
  const waist = along(floor, 1, HEIGHTS.waist * agent.height);
  const sections = [0, 2].flatMap((axis) => {
    const [length, side] = [cellSize[axis], cellSize[2 - axis]];
    const lane = LANES.map((share) => share * side).find((aside) =>
      [-1, 1].every(
        (sign) => distance(along(waist, 2 - axis, aside), axis, sign * STATIONS.reach * length) === undefined,
      ),
    );
    const count = Math.round(STATIONS.reach / STATIONS.step);
    return lane === undefined
      ? []
      : Array.from({ length: 2 * count + 1 }, (_, at): CrossSection => {
          const station = (at - count) * STATIONS.step;
          const foot = along(along(floor, 2 - axis, lane), axis, station * length);
          // The wider of two heights, so that neither a crate nor the head of an arch is taken for a jamb.
          const [left, right] = [-2 * side, 2 * side].map((far) =>
            most(
              [HEIGHTS.waist, HEIGHTS.head].map(
                (share) => distance(along(foot, 1, share * agent.height), 2 - axis, far) ?? 2 * side,
              ),
            ),
          );
          return { axis, station, left: left - lane, right: right + lane };
        });
  });
  const narrowest = findNarrowest(sections);
  if (!narrowest) return undefined;

  const { axis, station } = narrowest;
  // Each cell of a wider way has a door of its own.
  const [left, right] = [narrowest.left, narrowest.right].map((free) =>
    free > STATIONS.reach * cellSize[2 - axis] ? cellSize[2 - axis] / 2 : free,
  );
  const width = left + right;
  const position = along(along(floor, axis, station * cellSize[axis]), 2 - axis, (right - left) / 2);
  const outline = Array.from({ length: OUTLINE_STEPS + 1 }, (_, step) => {
    const foot = along(position, 2 - axis, (step / OUTLINE_STEPS - 0.5) * (width - TOLERANCE));
    const [low, high] = [HEIGHTS.waist * agent.height, HEIGHTS.lintel * agent.height];
    const free = distance(along(foot, 1, low), 1, high - low);
    return free === undefined ? HEIGHTS.plain * agent.height : low + free;
  });
  const across = along([0, 0, 0], 2 - axis, 1);
  return { position, across, width, height: most(outline), thickness: THICKNESS * agent.radius, outline };
}

/** The lowest surface over the middle of a cell that has headroom. */
function findFloor(
  centre: Vec3,
  storey: number,
  headroom: number,
  distance: (from: Vec3, axis: number, length: number) => number | undefined,
): Vec3 {
  for (let height = TOLERANCE; height <= storey + TOLERANCE; ) {
    const spot = along(centre, 1, height);
    const above = distance(spot, 1, headroom);
    if (above === undefined) return along(spot, 1, -(distance(spot, 1, -headroom) ?? TOLERANCE));
    height += above + TOLERANCE;
  }
  return centre;
}

/** The middle of the narrowest stretch. Of several, that nearest to the middle of the cell. */
function findNarrowest(sections: readonly CrossSection[]): CrossSection | undefined {
  const inside = sections.filter(({ station }) => Math.abs(station) <= 0.5);
  const width = least(inside.map(({ left, right }) => left + right));
  const stretches: CrossSection[][] = [];
  for (const [at, section] of sections.entries()) {
    if (Math.abs(section.left + section.right - width) > TOLERANCE) continue;
    const [latest, previous] = [stretches.at(-1), sections[at - 1]];
    if (latest && latest.at(-1) === previous && previous.axis === section.axis) latest.push(section);
    else stretches.push([section]);
  }
  return stretches
    .map((stretch) => stretch[stretch.length >> 1])
    .sort((a, b) => Math.abs(a.station) - Math.abs(b.station))[0];
}

function along([x, y, z]: Vec3, axis: number, length: number): Vec3 {
  const moved: [number, number, number] = [x, y, z];
  moved[axis] += length;
  return moved;
}

function offset([x, y, z]: Vec3, by: readonly number[], sign: number): Vec3 {
  return [x + sign * by[0], y + sign * by[1], z + sign * by[2]];
}
