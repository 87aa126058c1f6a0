import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { Enclosure } from "../goals.ts";
import { freeCellsAround, type Hub, paintRoom, roomSide } from "./rooms.ts";
import { LANE, type Sketch, type Zone } from "./sketch.ts";

/** A site loses corners only if it has more than this many cells beyond its minimum area. */
const SPARE_CELLS_TO_CUT_CORNERS = 3;
const MAX_CUT_CORNERS = 2;
/** The chance that a site gets the most entrances that it aims for, instead of a random number up to that. */
const ALL_ENTRANCES_CHANCE = 0.75;
/** In cells, between two gates of a carved site of several cells. */
const MIN_CARVED_GATE_DISTANCE = 3;

/** An enclosure, and what the kit allows for its gates. */
export interface SiteGoals extends Enclosure {
  /** The kit's gates open only on the landmark itself, not on plain floor. */
  readonly gatesTouchLandmark: boolean;
  /** The kit has floors that leave both portals of a gate clear. */
  readonly gatesCanBeClear: boolean;
  mayHoldGate(cell: number): boolean;
}

/** Three cells in a line: one inside the site, the gate, and the door approach outside, where the lanes arrive. */
interface Entrance {
  readonly inside: number;
  readonly gate: number;
  readonly approach: number;
  readonly face: number;
}

/**
 * Draws an enclosed area around a landmark. Returns a hub for each new door approach, or undefined if it does not
 * fit.
 */
export function drawSite(
  sketch: Sketch,
  centre: number,
  site: SiteGoals,
  zone: Zone,
  random: Random,
): Hub[] | undefined {
  const { ground } = sketch;
  const isCarved = sketch.style === "carve";
  if (!sketch.allowsLane(centre)) return undefined;
  const shape = withGivenFloor(sketch, [centre, ...chooseSiteShape(sketch, centre, site, random)]);
  const rim = [...new Set(shape.flatMap((cell) => ground.around(cell)))].filter(
    (cell) => !shape.includes(cell),
  );
  const isInTheWay = (cell: number): boolean =>
    !sketch.given.has(cell) &&
    (sketch.isFloor(cell) || sketch.tags.has(cell) || shape.includes(ground.twinOf(cell)));
  if (shape.some((cell) => cell !== centre && sketch.tags.has(cell)) || (isCarved && rim.some(isInTheWay)))
    return undefined;

  const cells = paintRoom(sketch, centre, shape, "site", zone);
  const entrances = chooseEntrances(sketch, site.gatesTouchLandmark ? [centre] : cells, site, random);
  if (
    cells.length < site.minArea ||
    entrances.length < site.minEntrances ||
    entrances.length > site.maxEntrances
  )
    return undefined;
  if (isCarved) for (const cell of rim) if (!sketch.isFloor(cell)) sketch.paint(cell, "buffer");

  for (const { inside, gate, approach } of entrances) {
    if (!sketch.allowsLane(approach)) return undefined;
    sketch.paint(gate, "gate");
    if (site.gatesCanBeClear) sketch.clearGates.add(gate).add(ground.twinOf(gate));
    if (site.gate !== undefined) sketch.setTag(gate, site.gate);
    if (!sketch.isFloor(approach)) sketch.paint(approach, "lane", LANE);
    sketch.join(inside, gate);
    sketch.join(gate, approach);
  }
  for (const cell of [...cells, ...entrances.map(({ gate }) => gate)]) {
    for (const face of SIDES) {
      const other = ground.beside(cell, face);
      if (other >= 0 && !sketch.isJoined(cell, face)) sketch.shut(cell, other);
    }
  }
  // With one entrance, one lane ends at the approach. With more, each approach is also on a route around the site.
  const minLanes = isCarved ? Math.min(2, entrances.length) : 1;
  return entrances.flatMap(({ approach }) =>
    sketch.given.has(approach) ? [] : [{ cells: [approach], centre: approach, minLanes }],
  );
}

/**
 * The cells, and the given floor that they open on, as far as its gates. A fenced plan takes in only floor that is
 * joined to them already, since it can shut out the rest.
 */
function withGivenFloor(sketch: Sketch, cells: readonly number[]): number[] {
  const all = new Set(cells);
  for (const cell of all) {
    for (const face of SIDES) {
      const other = sketch.ground.beside(cell, face);
      if (!sketch.given.has(other) || !sketch.allowsLane(other)) continue;
      if (sketch.style === "carve" ? sketch.ground.canPass(cell, face) : sketch.isJoined(cell, face))
        all.add(other);
    }
  }
  return [...all];
}

/** A rectangle that is large enough, with up to two corners cut off. */
function chooseSiteShape(
  sketch: Sketch,
  centre: number,
  { minArea, gatesTouchLandmark }: SiteGoals,
  random: Random,
): number[] {
  const side = Math.max(roomSide(sketch), Math.ceil(Math.sqrt(minArea)));
  const extra = sketch.style === "carve" && side > 1 ? [random.below(2), random.between(1, 2)] : [0, 0];
  const cells = freeCellsAround(
    sketch,
    centre,
    random.shuffle(extra.map((more) => side + more)),
    random,
    gatesTouchLandmark,
  );
  const corners = cells.filter(
    (cell) => SIDES.filter((face) => cells.includes(sketch.ground.beside(cell, face))).length === 2,
  );
  const cutCorners =
    cells.length > minArea + SPARE_CELLS_TO_CUT_CORNERS
      ? random.shuffle(corners).slice(0, random.below(MAX_CUT_CORNERS + 1))
      : [];
  return cells.filter((cell) => cell === centre || !cutCorners.includes(cell));
}

/** The gates that are given, and more as wanted. Each is on a different side, unless more than four are wanted. */
function chooseEntrances(
  sketch: Sketch,
  from: readonly number[],
  site: SiteGoals,
  random: Random,
): Entrance[] {
  const { ground } = sketch;
  const all = from.flatMap((inside) =>
    SIDES.map((face): Entrance => {
      const gate = ground.beside(inside, face);
      return { inside, gate, approach: ground.beside(gate, face), face };
    }),
  );
  const candidates = all.filter(({ inside, gate, approach, face }) => {
    if (
      !sketch.isFree(gate) ||
      sketch.tags.has(gate) ||
      !site.mayHoldGate(gate) ||
      !sketch.allowsLane(approach)
    )
      return false;
    const flanked = SIDES.some(
      (side) => side >> 1 !== face >> 1 && sketch.uses[ground.beside(gate, side)] === "site",
    );
    return !flanked && ground.canPass(inside, face) && ground.canPass(gate, face);
  });

  const maxWanted = Math.min(site.maxEntrances, Math.max(2, site.minEntrances));
  const wanted =
    random.next() < ALL_ENTRANCES_CHANCE ? maxWanted : random.between(site.minEntrances, maxWanted);
  const minGateDistance = from.length > 1 && sketch.style === "carve" ? MIN_CARVED_GATE_DISTANCE : 1;
  const chosen = all.filter(
    ({ inside, gate, face }) =>
      sketch.given.has(gate) && sketch.uses[gate] === "gate" && ground.canPass(inside, face),
  );
  for (const entrance of random.shuffle(candidates)) {
    const clashes = (other: Entrance): boolean =>
      (wanted <= SIDES.length && other.face === entrance.face) ||
      ground.distance(other.gate, entrance.gate) < minGateDistance;
    if (chosen.length < wanted && !chosen.some(clashes)) chosen.push(entrance);
  }
  return chosen;
}
