import type { Random } from "../../solver/random.ts";
import { least } from "../../util/lists.ts";
import type { Sketch, Use, Zone } from "./sketch.ts";

/** A place that lanes lead to. */
export interface Hub {
  readonly plots: readonly number[];
  readonly centre: number;
  /** The fewest lanes that meet here. */
  readonly lanes: number;
}

/** One plaza for this many of the plots that the landmarks' own rooms leave. */
const PLOTS_PER_PLAZA = 55;
const MAX_PLAZAS = { carve: 150, fence: 3 };
const SPOTS_PER_PLAZA = 40;

/** A room's usual side in cells: 3 on a level of 24. Fenced plans have no rooms. */
export function roomSide({ style, ground, layout }: Sketch): number {
  return style === "fence"
    ? 1
    : (layout.roomSize ?? Math.max(1, Math.min(4, Math.round(Math.min(ground.width, ground.depth) / 8))));
}

/** The free plots of a rectangle about `centre`, which lies off the rim unless `anywhere` is set. */
export function plotsAbout(
  sketch: Sketch,
  centre: number,
  sides: readonly number[],
  random: Random,
  anywhere = false,
): number[] {
  const { ground } = sketch;
  const [x, z] = sides.map((side) =>
    side > 2 && !anywhere ? random.between(1, side - 2) : random.below(side),
  );
  const free = (plot: number): boolean => sketch.isFree(plot) && (plot === centre || !sketch.tags.has(plot));
  return ground.rectangle(ground.x(centre) - x, ground.z(centre) - z, sides[0], sides[1]).filter(free);
}

/** Paints the plots that hang together with `centre`, and returns them. */
export function paintRoom(
  sketch: Sketch,
  centre: number,
  plots: readonly number[],
  use: Use,
  zone: Zone,
): number[] {
  const room = new Set([centre]);
  for (const plot of room) {
    sketch.paint(plot, use, zone);
    sketch.joinNeighbours([plot], (other) => plots.includes(other));
    for (const other of sketch.joinedTo(plot)) if (plots.includes(other)) room.add(other);
  }
  return [...room];
}

export function drawRoom(
  sketch: Sketch,
  centre: number,
  side: number,
  zone: Zone,
  lanes: number,
  random: Random,
): Hub {
  const sides = side === 1 ? [1, 1] : random.shuffle([side, random.between(Math.max(2, side - 1), side + 1)]);
  return {
    plots: paintRoom(sketch, centre, plotsAbout(sketch, centre, sides, random), "room", zone),
    centre,
    lanes,
  };
}

/** A middle between the landmarks, then plazas wherever the most room is left. */
export function drawPlazas(sketch: Sketch, landmarks: readonly number[], random: Random): Hub[] {
  const { ground } = sketch;
  const side = roomSide(sketch);
  const taken = ground.plotsWhere((plot) => sketch.uses[plot] !== "unplanned");
  const spots = ground.plotsWhere(
    (plot) => sketch.isFree(plot) && ground.around(plot).every((near) => sketch.canHaveFloor(near)),
  );
  const clearance = (plot: number): number => least(taken.map((other) => ground.distance(plot, other)));
  const fromLandmarks = (plot: number): number =>
    Math.sqrt(
      landmarks.reduce((sum, other) => sum + ground.distance(plot, other) ** 2, 0) /
        Math.max(1, landmarks.length),
    );

  const hubs: Hub[] = [];
  const usual = Math.min(MAX_PLAZAS[sketch.style], Math.floor(spots.length / PLOTS_PER_PLAZA));
  const wanted = sketch.layout.rooms ?? usual;
  for (let index = 0; index < wanted && spots.length > 0; index++) {
    const isMiddle = index === 0;
    const [best] = Array.from({ length: SPOTS_PER_PLAZA }, () => spots[random.below(spots.length)])
      .map((plot) => ({ plot, room: clearance(plot) }))
      .filter(({ room }) => room >= side)
      .map(({ plot, room }) => ({ plot, score: isMiddle ? -fromLandmarks(plot) : room }))
      .sort((a, b) => b.score - a.score);
    if (!best) continue;
    const zone = isMiddle ? { name: "middle", index } : { name: "plaza", index: index - 1 };
    const hub = drawRoom(
      sketch,
      best.plot,
      isMiddle ? side + Number(side > 2) : random.between(1, Math.max(1, side - 1)),
      zone,
      isMiddle ? 4 : 2,
      random,
    );
    hubs.push(hub);
    taken.push(...hub.plots, ...hub.plots.map(ground.twinOf));
  }
  return hubs;
}
