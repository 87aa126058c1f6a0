import { cellShapeOf } from "../../kit/cell-shape.ts";
import type { TileGround } from "../../kit/tiles/terrain.ts";
import { isNamedBeach } from "../../kit/tiles/tile-names.ts";
import { createNoise } from "../../solver/noise.ts";
import type { Random } from "../../solver/random.ts";
import { type LandscapeSketch, SHORE } from "./sketch.ts";

/** The share of a level that each further ground covers, and that they cover in all. Shores count. */
const SHARES = { each: 0.085, water: 0.11, all: 0.36 };
/** In cells: the size of a patch whose ground lies right beside the main one. */
const PATCH_CELLS = { min: 12, max: 34 };
/** In cells: the sides of the rectangles that a lake or a plateau is made of, without its shore. */
const CORE_SIDE = { min: 1, max: 3 };
const TRIES_PER_PATCH = 30;
/** In cells: how far noise moves a patch's outline, and over what distance. */
const OUTLINE_NOISE = { depth: 2.5, wavelength: 2.5 };

/** Draws lakes, plateaus and stretches of sand or stone, where no route runs. */
export function drawGroundPatches(sketch: LandscapeSketch, random: Random): void {
  const { terrain, compiled, cells } = sketch;
  const [main] = terrain.grounds;
  const touchesMain = ({ socket }: TileGround): boolean =>
    compiled.kit.sockets.get(main.socket)?.fits.has(socket) ?? false;
  // A square of asphalt or bare earth that no road leads to would look like a mistake.
  const isLandform = (ground: TileGround): boolean =>
    (ground.isWater || ground.isRaised) && hasShoreTiles(sketch, ground);
  const others = random.shuffle([...terrain.grounds.keys()].slice(1));
  const usable = others.filter((at) => touchesMain(terrain.grounds[at]) || isLandform(terrain.grounds[at]));
  usable.sort((a, b) => Number(terrain.grounds[b].isWater) - Number(terrain.grounds[a].isWater));
  const beach = usable.find(
    (at) => isNamedBeach(terrain.grounds[at].module) && touchesMain(terrain.grounds[at]),
  );
  const hasWater = usable.some((at) => terrain.grounds[at].isWater && touchesMain(terrain.grounds[at]));

  let left = SHARES.all * cells.length;
  for (const index of usable) {
    const ground = terrain.grounds[index];
    if (index === beach && hasWater) continue;
    let wanted = Math.min(left, (ground.isWater ? SHARES.water : SHARES.each) * cells.length);
    for (let failures = 0; wanted > PATCH_CELLS.min / 2 && failures < TRIES_PER_PATCH; ) {
      const start = random.pick(cells) as number;
      const hasShore = !touchesMain(ground);
      const core =
        hasShore && sketch.lattice.sideCount === 4
          ? drawRectangles(sketch, start, random)
          : growPatch(sketch, start, wanted, hasShore || ground.isWater, random);
      const rim = findRim(sketch, core);
      if (core.length === 0 || !(hasShore ? [...core, ...rim] : core).every((cell) => sketch.isFree(cell))) {
        failures++;
        continue;
      }
      const rimGround = hasShore ? SHORE : ground.isWater ? (beach ?? 0) : 0;
      for (const cell of core) sketch.grounds[cell] = index;
      for (const cell of rim) if (sketch.isFree(cell)) sketch.grounds[cell] = rimGround;
      const size = core.length + (hasShore ? rim.length : 0);
      [wanted, left, failures] = [wanted - size, left - size, 0];
    }
  }
}

/** Whether the kit has a shore between a ground and the main one, and on squares an outer corner for it. */
function hasShoreTiles({ compiled, terrain }: LandscapeSketch, { socket }: TileGround): boolean {
  const { sides } = cellShapeOf(compiled.kit);
  const main = terrain.grounds[0].socket;
  const rings = compiled.variants
    .filter(({ weight }) => weight > 0)
    .map(({ sockets }) => sides.map((face) => sockets[face]));
  const fits = (a: string, b: string): boolean => compiled.kit.sockets.get(a)?.fits.has(b) ?? false;
  return rings
    .filter((ring) => ring[0] === socket && ring[sides.length / 2] === main)
    .some(
      ([, left, , right]) =>
        sides.length > 4 ||
        rings.some(
          (ring) => ring[2] === main && ring[1] === main && fits(ring[3], left) && fits(ring[0], right),
        ),
    );
}

/** One rectangle, or two that share a corner cell, which only needs the inner corners that most kits have. */
function drawRectangles({ lattice }: LandscapeSketch, start: number, random: Random): number[] {
  const cells = new Set<number>();
  const first = random.below(4);
  for (const side of [first, (first + 1) % 4].slice(0, random.between(1, 2))) {
    const [length, breadth] = [0, 1].map(() => random.between(CORE_SIDE.min, CORE_SIDE.max));
    for (
      let row = start, rows = 0;
      row >= 0 && rows < breadth;
      row = lattice.next(row, (side + 1) % 4), rows++
    )
      for (let cell = row, count = 0; cell >= 0 && count <= length; cell = lattice.next(cell, side), count++)
        cells.add(cell);
  }
  return [...cells];
}

/** The free cells nearest to `start`, with an uneven outline. Empty if there are too few. */
function growPatch(
  sketch: LandscapeSketch,
  start: number,
  wanted: number,
  keepsMargin: boolean,
  random: Random,
): number[] {
  const { lattice } = sketch;
  const noise = createNoise(random, OUTLINE_NOISE.wavelength);
  const rank = (cell: number): number =>
    lattice.distance(start, cell) + OUTLINE_NOISE.depth * noise(lattice.x[cell], lattice.z[cell]);
  const isFree = (cell: number): boolean =>
    sketch.isFree(cell) &&
    (!keepsMargin || lattice.around(cell).every((next) => next < 0 || sketch.isFree(next)));
  const size = Math.min(Math.ceil(wanted), random.between(PATCH_CELLS.min, PATCH_CELLS.max));
  const patch: number[] = [];
  const seen = new Set([start]);
  const frontier = [start].filter(isFree);
  while (patch.length < size && frontier.length > 0) {
    const cell = frontier.sort((a, b) => rank(b) - rank(a)).pop() as number;
    patch.push(cell);
    for (const next of lattice.around(cell)) {
      if (next >= 0 && !seen.has(next) && isFree(next)) frontier.push(next);
      seen.add(next);
    }
  }
  return patch.length > size / 2 ? patch : [];
}

/** The cells around a patch, on squares with those at its corners. */
function findRim({ lattice }: LandscapeSketch, patch: readonly number[]): number[] {
  const rim = new Set<number>();
  for (const cell of patch) {
    lattice.around(cell).forEach((next, side) => {
      if (next >= 0) rim.add(next).add(lattice.sideCount === 4 ? lattice.next(next, (side + 1) % 4) : next);
    });
  }
  return [...rim].filter((cell) => cell >= 0 && !patch.includes(cell));
}
