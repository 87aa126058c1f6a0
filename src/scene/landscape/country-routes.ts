import { createNoise } from "../../solver/noise.ts";
import type { Random } from "../../solver/random.ts";
import { countBits } from "../../solver/variant-sets.ts";
import { least, most } from "../../util/lists.ts";
import { findSteps, NO_SIDE, type PathStep } from "../paths/find-steps.ts";
import type { LandscapeSketch } from "./sketch.ts";

/** What a step costs on top of 1. `rough` scales a smooth noise, which makes routes wind. */
const STEP_COSTS = { turn: 0.9, hexTurn: 0.15, sharpTurn: 12, rough: 22, beside: 8, crossing: 8, edge: 20 };
/** In cells. */
const NOISE_WAVELENGTH = 2.6;
/** A level gets a river or a through road for every so many cells along its side, and a branch for so many in all. */
const SPACING = { river: 26, road: 18 };
const BRANCH_CELLS = { river: 500, road: 170 };
/** The share of a level's side at each end where no route enters. */
const CORNER_MARGIN = 0.18;
/** In cells: the shortest and the longest side road. */
const BRANCH_LENGTH = { min: 4, max: 11 };
/** A side road is at most this many times as long as the straight way. */
const MAX_DETOUR = 1.6;
/** A loose end is joined to another, unless some route is this many times as near. */
const JUNCTION_PENALTY = 4;
const TRIES = 8;

/** Draws routes from one edge of the level to the opposite one. `axis` 0 is along x. False if none gets through. */
export function drawAcross(sketch: LandscapeSketch, route: number, axis: number, random: Random): boolean {
  const { lattice, cells } = sketch;
  const [along, across] = axis === 0 ? [lattice.x, lattice.z] : [lattice.z, lattice.x];
  const [first, last] = [least, most].map((end) => end(cells.map((cell) => along[cell])));
  const breadth = most(cells.map((cell) => across[cell]));
  const count = Math.max(1, Math.round(breadth / SPACING[sketch.terrain.routes[route].kind]));
  const cost = createCost(sketch, route, random);
  let isDrawn = false;
  for (let lane = 0; lane < count; lane++) {
    const pickAt = (edge: number): number | undefined => {
      const wanted = ((lane + CORNER_MARGIN + random.next() * (1 - 2 * CORNER_MARGIN)) / count) * breadth;
      const onEdge = cells.filter((cell) => Math.abs(along[cell] - edge) < 0.25 && sketch.isFree(cell));
      return onEdge.sort((a, b) => Math.abs(across[a] - wanted) - Math.abs(across[b] - wanted))[0];
    };
    for (let tries = 0; tries < TRIES; tries++) {
      const [start, goal] = [pickAt(first), pickAt(last)];
      if (start === undefined || goal === undefined || start === goal) break;
      const steps = [...sidesOut(sketch, start, goal), NO_SIDE].reduce<PathStep[] | undefined>(
        (found, from) =>
          found ??
          findSteps(lattice, { start, from, goal, cost, leave: leaveBy(sketch, route, goal, start) }),
        undefined,
      );
      if (!steps || !sketch.lay(route, steps)) continue;
      isDrawn = true;
      break;
    }
  }
  return isDrawn;
}

/** Draws side roads or tributaries that end in the open or leave the level. Gives the cells where they end. */
export function drawBranches(sketch: LandscapeSketch, route: number, random: Random): number[] {
  const { lattice, cells } = sketch;
  const cost = createCost(sketch, route, random);
  const ends: number[] = [];
  const wanted = Math.round(cells.length / BRANCH_CELLS[sketch.terrain.routes[route].kind]);
  let onRoute = cells.filter((cell) => sketch.sidesOf(cell, route) !== 0);
  for (let tries = 0; tries < wanted * TRIES * 2 && ends.length < wanted && onRoute.length > 0; tries++) {
    const goal = random.pick(cells) as number;
    const start = onRoute.reduce((a, b) => (lattice.distance(b, goal) < lattice.distance(a, goal) ? b : a));
    const distance = lattice.distance(start, goal);
    const isClear = [goal, ...lattice.around(goal)].every((cell) => cell < 0 || sketch.isFree(cell));
    if (!isClear || distance < BRANCH_LENGTH.min || distance > BRANCH_LENGTH.max) continue;
    const leave = leaveBy(sketch, route, goal, start);
    const steps = findSteps(lattice, { start, from: NO_SIDE, goal, cost, leave, limit: 400 * distance });
    if (!steps || steps.length > MAX_DETOUR * distance || !sketch.lay(route, steps)) continue;
    ends.push(goal);
    onRoute = onRoute.concat(steps.slice(1, -1).map(({ cell }) => cell));
  }
  return ends;
}

/** Carries on the routes that pins or kept cells lead into the open: each to another such end, or else to any route. */
export function joinLooseEnds(sketch: LandscapeSketch, route: number, random: Random): void {
  const { lattice } = sketch;
  const onRoute = sketch.cells.filter((cell) => sketch.sidesOf(cell, route) !== 0);
  const mayBranch = (cell: number): boolean =>
    lattice.around(cell).some((_, to) => sketch.allows(route, { cell, from: NO_SIDE, to }));
  const isLoose = (cell: number): boolean => countBits(sketch.sidesOf(cell, route)) === 1 && mayBranch(cell);
  const loose = onRoute.filter(isLoose);
  const cost = loose.length > 0 ? createCost(sketch, route, random) : undefined;
  for (const start of loose) {
    if (!cost || !isLoose(start)) continue;
    const rank = (cell: number): number =>
      lattice.distance(start, cell) * (isLoose(cell) ? 1 : JUNCTION_PENALTY);
    // What is right behind a loose end is the route that it comes from.
    const goals = onRoute
      .filter((cell) => mayBranch(cell) && lattice.distance(start, cell) > (isLoose(cell) ? 0 : 2))
      .sort((a, b) => rank(a) - rank(b));
    goals.slice(0, TRIES).some((goal) => {
      const leave = (from: number): number | undefined =>
        sketch.allows(route, { cell: goal, from, to: NO_SIDE }) ? NO_SIDE : undefined;
      const steps = findSteps(lattice, { start, from: NO_SIDE, goal, cost, leave });
      if (!steps || !sketch.lay(route, steps)) return false;
      onRoute.push(...steps.slice(1, -1).map(({ cell }) => cell));
      return true;
    });
  }
}

/** The sides of a cell where the level ends, with the one that points away from `other` first. */
function sidesOut({ lattice }: LandscapeSketch, cell: number, other: number): number[] {
  const inwards = (side: number): number => {
    const behind = lattice.next(cell, lattice.opposite(side));
    return behind < 0 ? lattice.cellCount : lattice.distance(behind, other);
  };
  return [...lattice.around(cell).keys()]
    .filter((side) => lattice.next(cell, side) < 0)
    .sort((a, b) => inwards(a) - inwards(b));
}

/** A route leaves the level if it can, and else ends. */
function leaveBy(
  sketch: LandscapeSketch,
  route: number,
  cell: number,
  start: number,
): (from: number) => number | undefined {
  return (from) => {
    const turn = (side: number): number => sketch.lattice.turnBetween(from, side);
    const out = sidesOut(sketch, cell, start).sort((a, b) => turn(a) - turn(b));
    return [...out, NO_SIDE].find((to) => sketch.allows(route, { cell, from, to }));
  };
}

function createCost(
  sketch: LandscapeSketch,
  route: number,
  random: Random,
): (cell: number, from: number, to: number) => number {
  const { lattice, exits } = sketch;
  const noise = createNoise(random, NOISE_WAVELENGTH);
  const turnCosts =
    lattice.sideCount === 4 ? [0, STEP_COSTS.turn] : [0, STEP_COSTS.hexTurn, STEP_COSTS.sharpTurn];
  return (cell, from, to) => {
    if (!sketch.allows(route, { cell, from, to })) return Infinity;
    const beside = lattice
      .around(cell)
      .filter((next, side) => side !== from && side !== to && exits[next] > 0).length;
    const roughness = noise(lattice.x[cell], lattice.z[cell]);
    return (
      1 +
      (from === NO_SIDE ? 0 : turnCosts[lattice.turnBetween(from, to)]) +
      STEP_COSTS.rough * roughness * roughness +
      (exits[cell] > 0 ? STEP_COSTS.crossing : STEP_COSTS.beside * beside) +
      (lattice.isAtEdge(cell) ? STEP_COSTS.edge : 0)
    );
  };
}
