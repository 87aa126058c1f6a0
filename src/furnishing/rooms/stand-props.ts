import type { Module } from "../../kit/kit.ts";
import { ROOM_THEMES } from "../../kit/props/furniture.ts";
import { turnsTowards } from "../../level/parts/structure.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { pickProp } from "../outdoors/placed-props.ts";
import type { RoomWall } from "./area.ts";
import { type PropSpot, type RoomSite, SKEW } from "./room-site.ts";

/** At a density of 1: the cells for each free-standing prop or group, and the shares of walls and corners that get some. */
const [CELLS_PER_MIDDLE, CELLS_PER_GROUP] = [5, 8];
const [FURNISHED_WALLS, FURNISHED_CORNERS, TAKEN_SEATS] = [0.7, 0.85, 0.8];
/** In cells: between a prop and the next thing. */
const GAP = 0.015;
/** In cells: the same out of doors, where a roof may reach past the wall. */
const EAVES = 0.1;
/** In cells: how far a prop is moved at a time, to find a place beside a corner. */
const SLIDE = 0.05;
/** In cells: the most that a prop in a free-standing group measures. */
const MAX_GROUPED = 0.6;
const HEAP = { min: 2, max: 4 };

export function sizeOf({ prop }: Module): Vec3 {
  return prop?.size ?? [0, 0, 0];
}

/** Stands tables and the like in the open, the first in the middle, each with seats round it and things on it. */
export function standInMiddle(
  site: RoomSite,
  props: readonly Module[],
  seats: readonly Module[],
  tops: readonly Module[],
  most = Infinity,
): void {
  const { cells, side, job } = site;
  const { random, density } = job;
  const open = listOpenSpots(site);
  const count = Math.min(most, Math.ceil((cells.length / CELLS_PER_MIDDLE) * density));
  const [turns, seat] = [random.below(4), pickProp(seats, random)];
  const taken: number[][] = [];
  for (const [x, z] of count > 2 ? random.shuffle(open) : open) {
    const prop = pickProp(props, random);
    if (!prop || taken.length >= count) return;
    const room = Math.max(sizeOf(prop)[0], sizeOf(prop)[2]) + side / 2;
    if (taken.some((other) => Math.abs(other[0] - x) < room && Math.abs(other[1] - z) < room)) continue;
    if (!site.tryStand(prop, { x, z, turns })) continue;
    taken.push([x, z]);
    if (seat && prop.prop?.theme === ROOM_THEMES.dining) placeSeats(site, prop, { x, z, turns }, seat);
    setOnTop(site, prop, { x, z, turns }, tops);
  }
}

/** Stands props back to back in the open, up to four in a group. */
export function standInGroups(site: RoomSite, props: readonly Module[]): void {
  const { cells, side, job } = site;
  const { random, density } = job;
  const low = props.filter(
    (prop) => prop.prop?.theme === ROOM_THEMES.market || Math.max(...sizeOf(prop)) <= MAX_GROUPED * side,
  );
  const taken: number[][] = [];
  for (const [x, z] of random.shuffle(listOpenSpots(site))) {
    if (taken.length >= Math.floor((cells.length / CELLS_PER_GROUP) * density)) return;
    if (taken.some((other) => Math.abs(other[0] - x) < 1.5 * side && Math.abs(other[1] - z) < 1.5 * side))
      continue;
    const before = site.placed.length;
    for (const [stepX, stepZ] of random
      .shuffle([
        [1, 1],
        [1, -1],
        [-1, 1],
        [-1, -1],
      ])
      .slice(random.below(2))) {
      const prop = pickProp(low, random);
      if (!prop) return;
      const [out, aside] = [2, 0].map((axis) => (sizeOf(prop)[axis] + GAP * side) / 2);
      site.tryStand(prop, { x: x + stepX * aside, z: z + stepZ * out, turns: stepZ > 0 ? 0 : 2 });
    }
    if (site.placed.length > before) taken.push([x, z]);
  }
}

/** Stands props with their backs to the walls, alone or two side by side. */
export function standAlongWalls(
  site: RoomSite,
  props: readonly Module[],
  tops: readonly Module[],
  share = FURNISHED_WALLS,
): void {
  const { random, density } = site.job;
  const isIndoors = !site.job.level.kit.parts?.ground;
  const gap = (isIndoors ? GAP : EAVES) * site.side;
  for (const wall of site.walls.filter(({ kind }) => kind !== "doorway")) {
    const row = [pickProp(props, random), pickProp(props, random)].flatMap((prop) => prop ?? []);
    if (row.length === 0 || random.next() > share * density) continue;
    const widths = row.map((prop) => sizeOf(prop)[0] + 2 * gap);
    const isPair = widths[0] + widths[1] < 0.75 * site.side;
    for (const [at, prop] of (isPair ? row : row.slice(0, 1)).entries()) {
      const along = isPair ? (at === 0 ? -widths[1] : widths[0]) / 2 : 0;
      const spot = site.spotAgainst(wall, prop, along, 0, gap);
      const hidesWindow = wall.kind !== "wall" && isIndoors && sizeOf(prop)[1] > site.storey / 3;
      if (!hidesWindow && site.tryStand(prop, spot)) setOnTop(site, prop, spot, tops);
    }
  }
}

/** Heaps props in corners, the largest first, and the others along both walls. */
export function heapInCorners(site: RoomSite, props: readonly Module[], most = Infinity): void {
  const { random, density } = site.job;
  const solid = site.walls.filter(({ kind }) => kind === "wall");
  const toRight = ({ face }: RoomWall): number =>
    SIDES.find((side) => turnsTowards(side) === (turnsTowards(face) + 3) % 4) ?? face;
  const corners = solid.flatMap((left) =>
    solid
      .filter((right) => right.cell === left.cell && right.face === toRight(left))
      .map((right) => [left, right]),
  );
  for (const walls of random.shuffle(corners).slice(0, most)) {
    if (random.next() > FURNISHED_CORNERS * density) continue;
    const heap = Array.from(
      { length: random.between(HEAP.min, HEAP.max) },
      () => pickProp(props, random) ?? [],
    ).flat();
    for (const [at, prop] of heap.sort((a, b) => sizeOf(b)[0] - sizeOf(a)[0]).entries()) {
      const [width, , depth] = sizeOf(prop);
      const angle =
        at > 0 && Math.abs(width - depth) < 0.2 * width ? random.between(-SKEW.angle, SKEW.angle) : 0;
      const gap = GAP * site.side + (angle ? (SKEW.width * Math.max(width, depth) - depth) / 2 : 0);
      // The corner lies to the right of the first wall, and to the left of the second.
      for (let share = 0.5; share > -0.35; share -= SLIDE) {
        const spot = site.spotAgainst(
          walls[at % 2],
          prop,
          (at % 2 ? -1 : 1) * (share * site.side - width / 2),
          0,
          gap,
        );
        if (site.tryStand(prop, { ...spot, angle })) break;
      }
    }
  }
}

/** The middles and the corners of cells that lie well away from every wall, the nearest to the room's middle first. */
function listOpenSpots(site: RoomSite): number[][] {
  const { cells, side } = site;
  const centres = cells.map(({ cell }) => site.centreOf(cell));
  const middle = [0, 1].map((axis) => centres.reduce((sum, at) => sum + at[axis], 0) / centres.length);
  const spots = centres.flatMap(([x, z]) =>
    [0, 0.5].flatMap((dx) => [0, 0.5].map((dz) => [x + dx * side, z + dz * side])),
  );
  const distance = ([x, z]: number[]): number => Math.abs(x - middle[0]) + Math.abs(z - middle[1]);
  const isInOpen = ([x, z]: number[]): boolean =>
    [-0.7, 0.7].every((dx) => [-0.7, 0.7].every((dz) => site.cellAt(x + dx * side, z + dz * side)));
  return spots.filter(isInOpen).sort((a, b) => distance(a) - distance(b));
}

function placeSeats(site: RoomSite, table: Module, { x, z, turns }: PropSpot, seat: Module): void {
  const [width, , depth] = sizeOf(table);
  const [extentX, extentZ] = turns % 2 === 0 ? [width, depth] : [depth, width];
  for (const face of SIDES) {
    const [stepX, , stepZ] = FACE_STEPS[face];
    const [reach, length] = stepX ? [extentX, extentZ] : [extentZ, extentX];
    const count = reach > 1.3 * length ? 0 : Math.max(1, Math.floor(length / (1.7 * sizeOf(seat)[0])));
    const out = (reach + sizeOf(seat)[2]) / 2 + GAP * site.side;
    for (let at = 0; at < count; at++) {
      const along = ((at + 0.5) / count - 0.5) * length;
      const spot = {
        x: x + stepX * out + stepZ * along,
        z: z + stepZ * out + stepX * along,
        turns: turnsTowards(reverse(face)),
      };
      if (site.job.random.next() < TAKEN_SEATS) site.tryStand(seat, spot);
    }
  }
}

function setOnTop(site: RoomSite, table: Module, { x, z, turns }: PropSpot, tops: readonly Module[]): void {
  if (!table.prop?.hasTop) return;
  const { random, density } = site.job;
  const [width, height, depth] = sizeOf(table);
  const extents = turns % 2 === 0 ? [width, depth] : [depth, width];
  for (let tries = Math.round(4 * density); tries > 0; tries--) {
    const prop = pickProp(tops, random);
    if (!prop) return;
    const spare = extents.map((extent) => 0.8 * extent - Math.max(sizeOf(prop)[0], sizeOf(prop)[2]));
    const [dx, dz] = spare.map((length) => (random.next() - 0.5) * length);
    if (spare.every((length) => length > 0))
      site.tryLift(prop, { x: x + dx, z: z + dz, height, turns: random.below(4) }, false);
  }
}
