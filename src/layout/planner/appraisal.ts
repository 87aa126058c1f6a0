import { flood, type Polygon } from "../../navigation/polygon.ts";
import { separateRoutes } from "../../navigation/separate-routes.ts";
import { walksFrom } from "../../navigation/walks.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../../topology/space.ts";
import { pairsOf } from "../../util/lists.ts";
import { compareWalks } from "../../verify/measures.ts";
import type { LayoutGoals } from "../goals.ts";
import type { Placed } from "./landmarks.ts";
import type { Sketch } from "./sketch.ts";

/** How much of a race's allowed range a plan keeps clear at each end, since props and doorways add to real walks. */
const RACE_MARGIN = 0.12;
const SPREAD_MARGIN = 0.25;

/**
 * Judges a sketch by the brief, far quicker than a navmesh could. Gives the attackers' spawn, or -1 if there
 * is no telling, and nothing if the sketch will not do.
 */
export function appraise(sketch: Sketch, placed: Placed, brief: LayoutGoals): number | undefined {
  const plotsOf = (tag: string): readonly number[] => placed.get(tag) ?? [];
  const neighbours = sketch.uses.map((_, plot) => sketch.joinedTo(plot));
  const hasRoutes = brief.routes.every(({ from, to, routes }) =>
    plotsOf(from).every((start) =>
      plotsOf(to).every((goal) => separateRoutes(neighbours, start, goal).length >= routes),
    ),
  );
  if (!hasRoutes) return undefined;

  const { timing: race, hidden } = brief;
  const teams = race ?? hidden;
  const squares = brief.connected || teams ? squaresOf(sketch) : [];
  if (brief.connected) {
    const reached = flood(squares, [...placed.values()].flat().slice(0, 1));
    if (sketch.uses.some((_, plot) => sketch.isOpen(plot) && !reached.has(plot))) return undefined;
  }

  let attackers = -1;
  if (teams && plotsOf(teams.from).length === 2) {
    const spot = (plot: number): { polygon: number; point: Vec3 } => ({
      polygon: plot,
      point: pointIn(sketch, plot, 0, 0),
    });
    const lengths = plotsOf(teams.from).map((start) => {
      const walkTo = walksFrom(squares, spot(start));
      return plotsOf(teams.to).map((goal) => walkTo(spot(goal))?.length ?? Number.POSITIVE_INFINITY);
    });
    const { shares, spread, ...result } = compareWalks(lengths);
    attackers = plotsOf(teams.from)[result.attackers];
    if (race) {
      const margin = (race.max - race.min) * RACE_MARGIN;
      const fair = shares.every((share) => share >= race.min + margin && share <= race.max - margin);
      if (!fair || spread > race.spread * (1 - SPREAD_MARGIN)) return undefined;
    }
  }

  if (!hidden) return attackers;
  // Without a race to keep the teams apart, the real walks may yet swap their roles.
  const lookers = race && attackers >= 0 ? [attackers] : plotsOf(hidden.from);
  const views = [
    ...pairsOf(plotsOf(hidden.from)),
    ...lookers.flatMap((from) => plotsOf(hidden.to).map((to) => [from, to])),
  ];
  return views.every(([from, to]) => screen(sketch, from, to)) ? attackers : undefined;
}

function pointIn({ ground }: Sketch, plot: number, dx: number, dz: number): Vec3 {
  const { cellSize } = ground.compiled.kit;
  return [(ground.x(plot) + dx) * cellSize[0], 0, (ground.z(plot) + dz) * cellSize[2]];
}

/** The sketch as a navmesh of one square for each plot. */
function squaresOf(sketch: Sketch): Polygon[] {
  const { ground } = sketch;
  const { agent, cellSize } = ground.compiled.kit;
  const roomy = Math.max(0.1, 0.5 - agent.radius / cellSize[0]);
  return sketch.uses.map((use, plot) => ({
    vertices: [],
    links: SIDES.filter((face) => sketch.isJoined(plot, face)).map((face) => {
      const [x, , z] = FACE_STEPS[face];
      const to = ground.beside(plot, face);
      const reach = use === "gate" || sketch.uses[to] === "gate" ? 0.15 : roomy;
      const end = (side: number): Vec3 => pointIn(sketch, plot, x / 2 + side * z, z / 2 - side * x);
      return { to, left: end(reach), right: end(-reach) };
    }),
  }));
}

/** Whether no line can join two plots. A fenced plan may shut some edges to make it so. */
function screen(sketch: Sketch, from: number, to: number): boolean {
  for (let view = findView(sketch, from, to); view.length > 0; view = findView(sketch, from, to)) {
    const plots = view;
    const gap = plots.findIndex(
      (plot, index) => index > 0 && !sketch.joinedTo(plot).includes(plots[index - 1]),
    );
    if (sketch.style === "carve" || gap < 0) return false;
    sketch.shut(plots[gap - 1], plots[gap]);
  }
  return true;
}

/** A line between two plots passes over plots within their hull, and never turns back. Finds such a run of plots. */
function findView(sketch: Sketch, from: number, to: number): number[] {
  const { ground } = sketch;
  const [dx, dz] = [ground.x(to) - ground.x(from), ground.z(to) - ground.z(from)];
  const onward = SIDES.filter((face) => FACE_STEPS[face][0] * dx + FACE_STEPS[face][2] * dz > 0);
  const inHull = (plot: number): boolean => {
    const [x, z] = [ground.x(plot) - ground.x(from), ground.z(plot) - ground.z(from)];
    return (
      Math.abs(x) <= Math.abs(dx) &&
      Math.abs(z) <= Math.abs(dz) &&
      Math.abs(x * dz - z * dx) < Math.abs(dx) + Math.abs(dz)
    );
  };
  const before = new Map([[from, -1]]);
  for (const plot of before.keys()) {
    for (const face of onward) {
      const next = ground.beside(plot, face);
      const isClear =
        next >= 0 && !sketch.isShut(plot, face) && (sketch.style === "fence" || sketch.isOpen(next));
      if (isClear && inHull(next) && !before.has(next)) before.set(next, plot);
    }
  }
  const view: number[] = [];
  for (let plot = before.has(to) ? to : -1; plot >= 0; plot = before.get(plot) ?? -1) view.push(plot);
  return view;
}
