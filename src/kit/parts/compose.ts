import { DOWN, FACE_STEPS, FACES, type Face, SIDES, UP, type Vec3 } from "../../topology/space.ts";
import type { Agent } from "../agent.ts";
import { offsetsIn } from "../fitting/span.ts";
import { moveMesh } from "../geometry/move-mesh.ts";
import { createBox, createPlainMaterial } from "../geometry/plain-shapes.ts";
import type { Colour } from "../geometry/surface-colour.ts";
import { INSIDE, type Kit, type Module, type ModuleCell, type Socket } from "../kit.ts";
import type { Mesh } from "../mesh.ts";
import { ORIENTATIONS } from "../orientation.ts";
import { SocketSet } from "../sockets/socket-set.ts";
import { COMPOSED_TAGS, type PartSet, SIDE_SOCKETS } from "./part-set.ts";

const { open, wall, doorway, portal, outside } = SIDE_SOCKETS;
/** The socket above and below every composed module. */
const STOREY = "storey";
/** What lies beyond the level's sides. */
const BEYOND = "beyond";

/** The sides in the order of a module's name: +z, then each that a quarter turn takes it to. */
const AROUND: readonly Face[] = ["+z", "+x", "-z", "-x"];
const LETTERS: Readonly<Record<string, string>> = { [open]: "o", [wall]: "w", [doorway]: "d" };
const TURNS = ORIENTATIONS.slice(0, 4);

/** In cells. A composed module's own mesh is a sketch of it, for planning and for the editor's palette. */
const SKETCH = { doorway: 0.45, slab: 0.02 };
/** In agent radii: so thin that nobody could stand on the top of a sketched wall. */
const SKETCH_WALL = 0.5;
/** For levels without a floor plan, by the number of sides of each state. */
const WEIGHTS = { empty: 4, [open]: 1, [wall]: 0.6, [doorway]: 0.15, stairs: 0.02 };

/** What the sketches are drawn from. */
interface Composition extends Pick<PartSet, "style" | "floorHeight"> {
  readonly cellSize: Vec3;
  readonly agent: Agent;
  readonly stairCells: number;
  readonly colour: Colour;
}

/**
 * A floor for each way of having open sides, walls and doorways, up to turning, with stairs, a shaft and an empty cell.
 * They are named after their sides, as "floor-owdw", so their names depend on no model.
 */
export function composeModules(composition: Composition): Pick<Kit, "modules" | "sockets" | "borders"> {
  const isTown = composition.style === "town";
  // A town's streets end at houses, so they need no walls of their own.
  const states = isTown ? [open, doorway] : [open, wall, doorway];
  const floors = listRings(states)
    .filter((ring) => ring.some((state) => state !== wall))
    .map((ring) => composeFloor(ring, composition));
  const empty = createModule("empty", [1, 1, 1], () => outside, [], WEIGHTS.empty);
  const shaftSides = [open, wall, wall, wall];
  const shaft = createModule(
    "shaft",
    [1, 1, 1],
    socketsAround(shaftSides),
    sketchSides(shaftSides, composition),
    0,
  );
  return {
    modules: [
      { ...empty, symmetries: ORIENTATIONS },
      ...floors,
      composeStairs(composition),
      { ...shaft, tags: [COMPOSED_TAGS.shaft] },
    ],
    sockets: listSockets(isTown),
    borders: { sides: [BEYOND] },
  };
}

/** The cells of a block, the anchor first. `socketAt` gives each outer side's socket. */
export function createCells(size: Vec3, socketAt: (offset: Vec3, face: number) => string): ModuleCell[] {
  return offsetsIn(size).map((offset) => {
    const sockets = FACES.map((name, face) => {
      const next = offset[face >> 1] + FACE_STEPS[face][face >> 1];
      if (next >= 0 && next < size[face >> 1]) return [name, INSIDE];
      return [name, face === UP || face === DOWN ? STOREY : socketAt(offset, face)];
    });
    return { offset, sockets: Object.fromEntries(sockets) };
  });
}

function listSockets(isTown: boolean): Map<string, Socket> {
  const fits = {
    [open]: isTown ? [open, outside, wall] : [open],
    [wall]: [wall, outside, BEYOND],
    [doorway]: [doorway],
    [portal]: [portal, open, wall, doorway, outside, BEYOND],
    [outside]: [outside, BEYOND],
    [BEYOND]: [],
    [STOREY]: [STOREY],
  };
  const set = new SocketSet();
  for (const [name, others] of Object.entries(fits)) set.set(name, { fits: new Set(others) });
  return set.finish();
}

/** Every ring of four states, each once however it is turned. */
function listRings(states: readonly string[]): string[][] {
  let rings: number[][] = [[]];
  for (const _ of SIDES) rings = rings.flatMap((ring) => states.map((_, state) => [...ring, state]));
  return rings
    .filter((ring) => TURNS.every(({ turns }) => `${ring}` <= `${rotate(ring, turns)}`))
    .map((ring) => ring.map((state) => states[state]));
}

function rotate<Item>(ring: readonly Item[], turns: number): Item[] {
  return [...ring.slice(turns), ...ring.slice(0, turns)];
}

function socketsAround(ring: readonly string[]): (offset: Vec3, face: number) => string {
  return (_, face) => ring[AROUND.indexOf(FACES[face])];
}

function composeFloor(ring: readonly string[], composition: Composition): Module {
  const name = `floor-${ring.map((state) => LETTERS[state]).join("")}`;
  const mesh = [...sketchFloor(composition), ...sketchSides(ring, composition)];
  const weight = ring.reduce((product, state) => product * WEIGHTS[state as typeof open], 1);
  return {
    ...createModule(name, [1, 1, 1], socketsAround(ring), mesh, Number(weight.toPrecision(2))),
    symmetries: TURNS.filter(({ turns }) => `${rotate(ring, turns)}` === `${ring}`),
  };
}

/** It is entered from -z, and left a storey higher towards +z. The cells over it are its stairwell. */
function composeStairs(composition: Composition): Module {
  const { cellSize, agent, floorHeight, stairCells, colour } = composition;
  const [cell, storey] = cellSize;
  const material = createPlainMaterial("sketch", colour);
  const [inner, end] = [cell / 2 - SKETCH_WALL * agent.radius, (stairCells - 0.5) * cell];
  const mesh = [
    createBox(
      [-inner, floorHeight - SKETCH.slab * cell, -cell / 2],
      [inner, floorHeight, end],
      material,
      storey,
    ),
    createBox([-cell / 2, 0, -cell / 2], [-inner, 2 * storey, end], material),
    createBox([inner, 0, -cell / 2], [cell / 2, 2 * storey, end], material),
  ];
  const socketAt = ([, y]: Vec3, face: number): string =>
    FACES[face] === (y === 0 ? "-z" : "+z") ? open : wall;
  return {
    ...createModule("stairs", [1, 2, stairCells], socketAt, mesh, WEIGHTS.stairs),
    tags: [COMPOSED_TAGS.stairs],
  };
}

function createModule(
  name: string,
  size: Vec3,
  socketAt: (offset: Vec3, face: number) => string,
  mesh: Mesh,
  weight: number,
): Module {
  const [anchor, ...otherCells] = createCells(size, socketAt);
  return {
    name,
    tags: [],
    weight,
    sockets: anchor.sockets,
    ...(otherCells.length > 0 && { otherCells }),
    orientations: TURNS,
    symmetries: TURNS.slice(0, 1),
    mesh,
  };
}

function sketchFloor({ cellSize: [cell], floorHeight, colour }: Composition): Mesh {
  const material = createPlainMaterial("sketch floor", (colour >> 1) & 0x7f7f7f);
  return [
    createBox(
      [-cell / 2, floorHeight - SKETCH.slab * cell, -cell / 2],
      [cell / 2, floorHeight, cell / 2],
      material,
    ),
  ];
}

function sketchSides(
  ring: readonly string[],
  { cellSize: [cell, storey], agent, colour }: Composition,
): Mesh {
  const material = createPlainMaterial("sketch", colour);
  const [half, jamb] = [cell / 2, (SKETCH.doorway * cell) / 2];
  const spans: Record<string, number[][]> = {
    [open]: [],
    [wall]: [[-half, half]],
    [doorway]: [
      [-half, -jamb],
      [jamb, half],
    ],
  };
  return ring.flatMap((state, turns) =>
    moveMesh(
      spans[state].map(([from, to]) =>
        createBox([from, 0, half - SKETCH_WALL * agent.radius], [to, storey, half], material),
      ),
      { turns },
    ),
  );
}
