import type { Random } from "../../solver/random.ts";
import { SIDES } from "../../topology/space.ts";
import type { Enclosure } from "../goals.ts";
import { type Hub, paintRoom, plotsAbout, roomSide } from "./rooms.ts";
import { LANE, type Sketch, type Zone } from "./sketch.ts";

export interface SiteWishes extends Enclosure {
  /** The kit's gates open only on the landmark itself, not on plain floor. */
  readonly gatesTouchLandmark: boolean;
  /** The kit has floors that leave both mouths of a gate clear. */
  readonly gatesCanBeClear: boolean;
  mayHoldGate(plot: number): boolean;
}

/** A gate lies in line between a plot of the site and a porch, where the lanes arrive. */
interface Entrance {
  readonly inside: number;
  readonly gate: number;
  readonly porch: number;
  readonly face: number;
}

/** Draws an enclosed area round a landmark. Gives a hub for each new porch, or nothing if it does not fit. */
export function drawSite(
  sketch: Sketch,
  centre: number,
  wishes: SiteWishes,
  zone: Zone,
  random: Random,
): Hub[] | undefined {
  const { ground } = sketch;
  const isCarved = sketch.style === "carve";
  if (!sketch.isPublic(centre)) return undefined;
  const shape = withGivenFloor(sketch, [centre, ...siteShape(sketch, centre, wishes, random)]);
  const rim = [...new Set(shape.flatMap((plot) => ground.around(plot)))].filter(
    (plot) => !shape.includes(plot),
  );
  const isInTheWay = (plot: number): boolean =>
    !sketch.given.has(plot) &&
    (sketch.isOpen(plot) || sketch.tags.has(plot) || shape.includes(ground.twinOf(plot)));
  if (shape.some((plot) => plot !== centre && sketch.tags.has(plot)) || (isCarved && rim.some(isInTheWay)))
    return undefined;

  const plots = paintRoom(sketch, centre, shape, "site", zone);
  const entrances = chooseEntrances(sketch, wishes.gatesTouchLandmark ? [centre] : plots, wishes, random);
  if (
    plots.length < wishes.minArea ||
    entrances.length < wishes.minEntrances ||
    entrances.length > wishes.maxEntrances
  )
    return undefined;
  if (isCarved) for (const plot of rim) if (!sketch.isOpen(plot)) sketch.paint(plot, "buffer");

  for (const { inside, gate, porch } of entrances) {
    if (!sketch.isPublic(porch)) return undefined;
    sketch.paint(gate, "gate");
    if (wishes.gatesCanBeClear) sketch.clearGates.add(gate).add(ground.twinOf(gate));
    if (wishes.gate !== undefined) sketch.mark(gate, wishes.gate);
    if (!sketch.isOpen(porch)) sketch.paint(porch, "lane", LANE);
    sketch.join(inside, gate);
    sketch.join(gate, porch);
  }
  for (const plot of [...plots, ...entrances.map(({ gate }) => gate)]) {
    for (const face of SIDES) {
      const other = ground.beside(plot, face);
      if (other >= 0 && !sketch.isJoined(plot, face)) sketch.shut(plot, other);
    }
  }
  // With one entrance the porch is a dead end's mouth; with more, a crossing on the way round the site.
  const lanes = isCarved ? Math.min(2, entrances.length) : 1;
  return entrances.flatMap(({ porch }) =>
    sketch.given.has(porch) ? [] : [{ plots: [porch], centre: porch, lanes }],
  );
}

/** The plots, and the given floor that they open on, as far as its gates. Fences can shut it out instead. */
function withGivenFloor(sketch: Sketch, plots: readonly number[]): number[] {
  const all = new Set(plots);
  for (const plot of all) {
    for (const face of SIDES) {
      const other = sketch.ground.beside(plot, face);
      if (!sketch.given.has(other) || !sketch.isPublic(other)) continue;
      if (sketch.style === "carve" ? sketch.ground.canPass(plot, face) : sketch.isJoined(plot, face))
        all.add(other);
    }
  }
  return [...all];
}

/** A rectangle that is large enough, and may have lost a corner. */
function siteShape(
  sketch: Sketch,
  centre: number,
  { minArea, gatesTouchLandmark }: SiteWishes,
  random: Random,
): number[] {
  const side = Math.max(roomSide(sketch), Math.ceil(Math.sqrt(minArea)));
  const extra = sketch.style === "carve" && side > 1 ? [random.below(2), random.between(1, 2)] : [0, 0];
  const plots = plotsAbout(
    sketch,
    centre,
    random.shuffle(extra.map((more) => side + more)),
    random,
    gatesTouchLandmark,
  );
  const corners = plots.filter(
    (plot) => SIDES.filter((face) => plots.includes(sketch.ground.beside(plot, face))).length === 2,
  );
  const lost = plots.length > minArea + 3 ? random.shuffle(corners).slice(0, random.below(3)) : [];
  return plots.filter((plot) => plot === centre || !lost.includes(plot));
}

/** The gates that are given, and more as wanted, each on a side of its own while there are sides to spare. */
function chooseEntrances(
  sketch: Sketch,
  from: readonly number[],
  wishes: SiteWishes,
  random: Random,
): Entrance[] {
  const { ground } = sketch;
  const all = from.flatMap((inside) =>
    SIDES.map((face): Entrance => {
      const gate = ground.beside(inside, face);
      return { inside, gate, porch: ground.beside(gate, face), face };
    }),
  );
  const candidates = all.filter(({ inside, gate, porch, face }) => {
    if (!sketch.isFree(gate) || sketch.tags.has(gate) || !wishes.mayHoldGate(gate) || !sketch.isPublic(porch))
      return false;
    const flanked = SIDES.some(
      (side) => side >> 1 !== face >> 1 && sketch.uses[ground.beside(gate, side)] === "site",
    );
    return !flanked && ground.canPass(inside, face) && ground.canPass(gate, face);
  });

  const most = Math.min(wishes.maxEntrances, Math.max(2, wishes.minEntrances));
  const wanted = random.next() < 0.75 ? most : random.between(wishes.minEntrances, most);
  const gap = from.length > 1 && sketch.style === "carve" ? 3 : 1;
  const chosen = all.filter(
    ({ inside, gate, face }) =>
      sketch.given.has(gate) && sketch.uses[gate] === "gate" && ground.canPass(inside, face),
  );
  for (const entrance of random.shuffle(candidates)) {
    const clashes = (other: Entrance): boolean =>
      (wanted <= SIDES.length && other.face === entrance.face) ||
      ground.distance(other.gate, entrance.gate) < gap;
    if (chosen.length < wanted && !chosen.some(clashes)) chosen.push(entrance);
  }
  return chosen;
}
