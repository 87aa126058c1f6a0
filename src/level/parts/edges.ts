import type { Module } from "../../kit/kit.ts";
import { type DoorwayPart, SIDE_SOCKETS, type WallFamily, type WallPart } from "../../kit/parts/part-set.ts";
import { DOWN, SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { wallsFor } from "./placed-part.ts";
import { chanceAt, pickBy, type Structure, type StructureCell, stepFrom } from "./structure.ts";

/** What stands on the edge beyond one side of a cell. That cell owns it. */
export interface BuiltEdge {
  readonly owner: StructureCell;
  readonly face: number;
  readonly family: WallFamily;
  readonly kind: "wall" | "window" | "doorway" | "railing";
  /** Not for a railing. */
  readonly part?: WallPart | DoorwayPart;
  readonly leaf?: Module;
  readonly jambs?: Module;
  /** The sides that the part faces: `face` is away from the owner, and its reverse is into it. */
  readonly facings: readonly number[];
}

/** The share of walls that are the plainest of their family. */
const PLAIN_WALLS = 0.62;
/** The share of the walls between two rooms that are windows, and of the unlocked doorways that have a door. */
const [WINDOWS, DOORS] = [0.2, 0.35];
/** The shares of a house's walls that have a door onto the street, and a window. */
const FACADE = { doors: 0.35, windows: 0.6 };
const SALT = { variant: 10, window: 20, door: 30 };

/** Every wall, doorway and railing of a level, each once. */
export function listEdges(structure: Structure): BuiltEdge[] {
  const { cells, level } = structure;
  const tags = new Set(level.placements.flatMap(({ markers = [] }) => markers.map(({ tag }) => tag)));
  // Where teams play, a window would be a line of sight that nobody planned, and a door would hide one that was.
  const isContested = tags.has("spawn");
  const gate = tags.has("gate") ? findOuterGate(structure) : undefined;
  return cells.flatMap((owner) =>
    SIDES.flatMap((face): BuiltEdge | [] => {
      const other = structure.beside(owner, face);
      const isGate = gate?.owner === owner && gate.face === face;
      const state = isGate ? "doorway" : structure.edgeState(owner, face);
      if (state === "open" || (other && !outranks(owner, other, face)) || isWalledAlready(owner, other, face))
        return [];
      const family = wallsFor(
        structure.parts,
        (other?.use === "solid" && structure.parts.style === "town" ? other : owner).look,
      );
      const edge = { owner, face, family };
      if (other && isBesideStairwell(structure, owner, other))
        return { ...edge, kind: "railing", facings: [face] };
      const chosen =
        state === "doorway"
          ? chooseDoorway(edge, other, isGate, isContested)
          : chooseWall(structure, edge, other, isContested);
      return { ...edge, ...chosen, facings: listFacings(chosen.part, owner, other, face) };
    }),
  );
}

type Edge = Pick<BuiltEdge, "owner" | "face" | "family">;

/** A room's floor owns its walls before a corridor's does, and a floor before anything else. */
function outranks(own: StructureCell, other: StructureCell, face: number): boolean {
  const [a, b] = [own, other].map(({ use, placement }) =>
    use === "solid" ? 0 : use !== "floor" ? 1 : placement.room === undefined ? 2 : 3,
  );
  return a > b || (a === b && face % 2 === 0);
}

function hasOwnWall(cell: StructureCell | undefined, face: number): boolean {
  return cell?.use === "room" && cell.sockets[face] === SIDE_SOCKETS.wall;
}

function isWalledAlready(own: StructureCell, other: StructureCell | undefined, face: number): boolean {
  return hasOwnWall(own, face) && (!other || hasOwnWall(other, reverse(face)));
}

function hasMarker(cell: StructureCell | undefined, wanted: string): boolean {
  return cell?.placement.markers?.some(({ tag }) => tag === wanted) ?? false;
}

/** A floor looks down into a stairwell unless that would let one jump past a locked door. */
function isBesideStairwell(structure: Structure, floor: StructureCell, well: StructureCell): boolean {
  if (floor.use !== "floor" || well.use !== "well") return false;
  const heads = structure
    .areaOf(well)
    .flatMap((cell) =>
      SIDES.flatMap(
        (face) => (structure.edgeState(cell, face) === "open" && structure.beside(cell, face)) || [],
      ),
    );
  const seen = new Set(heads.filter(({ use }) => use === "floor"));
  for (const cell of seen) {
    if (cell === floor) return true;
    for (const face of (hasMarker(cell, "door") ? [] : SIDES).filter(
      (side) => structure.edgeState(cell, side) !== "wall",
    )) {
      const next = structure.beside(cell, face);
      if (next?.use === "floor") seen.add(next);
    }
  }
  return false;
}

function chooseDoorway(
  { owner, face, family }: Edge,
  other: StructureCell | undefined,
  isGate: boolean,
  isContested: boolean,
): { kind: "doorway"; part: DoorwayPart; leaf?: Module; jambs?: Module } {
  const [isLocked, isChoke] = ["door", "choke"].map((tag) => hasMarker(owner, tag) || hasMarker(other, tag));
  const needsDoor = isGate || isLocked;
  if (isChoke && !needsDoor) {
    const [part] = family.doorways.toSorted((a, b) => a.width - b.width);
    return { kind: "doorway", part, jambs: part.jambs };
  }
  const hasDoor = needsDoor || (!isContested && chanceAt(owner.cell, SALT.door + face) < DOORS);
  const withDoors = family.doorways.filter(({ leaves }) => leaves.length > 0);
  const chance = chanceAt(owner.cell, SALT.variant + face);
  const part = pickBy(chance, hasDoor && withDoors.length > 0 ? withDoors : family.doorways);
  return {
    kind: "doorway",
    part,
    ...(hasDoor && part.leaves.length > 0 && { leaf: pickBy(chance, part.leaves, 0.5) }),
  };
}

function chooseWall(
  structure: Structure,
  { owner, face, family }: Edge,
  other: StructureCell | undefined,
  isContested: boolean,
): { kind: BuiltEdge["kind"]; part: WallPart } {
  const [variant, window, door] = Object.values(SALT).map((salt) => chanceAt(owner.cell, salt + face));
  const isFacade = structure.parts.style === "town" && [owner, other].some((cell) => cell?.use === "solid");
  const shut = family.doorways.flatMap((doorway) => doorway.shut ?? []);
  if (isFacade && owner.use === "floor" && shut.length > 0 && door < FACADE.doors)
    return { kind: "doorway", part: pickBy(variant, shut) };
  const isBetweenRooms = owner.use === "floor" && other?.use === "floor" && !isContested;
  const hasWindow = window < (isFacade ? FACADE.windows : isBetweenRooms ? WINDOWS : 0);
  if (hasWindow && family.windows.length > 0)
    return { kind: "window", part: pickBy(variant, family.windows) };
  if ([owner, other].some((cell) => cell?.use === "stairs" || cell?.use === "well"))
    return { kind: "wall", part: family.slim };
  return { kind: "wall", part: pickBy(variant, family.walls, isFacade ? 0.2 : PLAIN_WALLS) };
}

function listFacings(
  part: WallPart,
  owner: StructureCell,
  other: StructureCell | undefined,
  face: number,
): number[] {
  if (part.sides === "open-backed") return [reverse(face), face];
  if (part.sides === "both") return [owner.use === "solid" ? face : reverse(face)];
  const isSeen = other !== undefined && other.use !== "solid" && !hasOwnWall(other, reverse(face));
  return [
    ...(hasOwnWall(owner, face) && isSeen ? [] : [reverse(face)]),
    ...(isSeen || hasOwnWall(owner, face) ? [face] : []),
  ];
}

/** The outer wall on the ground that is nearest to a marker tagged "gate", away from corners if there is such a one. */
function findOuterGate(structure: Structure): Pick<BuiltEdge, "owner" | "face"> | undefined {
  const floors = structure.cells.filter((cell) => cell.use === "floor" && !structure.beside(cell, DOWN));
  const marked = floors.find((cell) => hasMarker(cell, "gate"));
  if (!marked) return undefined;
  const { size } = structure.level;
  const leadsOut = ({ cell }: Pick<StructureCell, "cell">, face: number): boolean => {
    const next = stepFrom(cell, face);
    const axis = face >> 1;
    return (
      next[axis] < 0 || next[axis] >= size[axis] || (!structure.at(next) && leadsOut({ cell: next }, face))
    );
  };
  const costOf = (owner: StructureCell, face: number): number => {
    const corners = SIDES.filter(
      (side) => side !== face && structure.edgeState(owner, side) !== "open",
    ).length;
    const distance = Math.abs(owner.cell[0] - marked.cell[0]) + Math.abs(owner.cell[2] - marked.cell[2]);
    return distance + 3 * corners + 100 * Number(owner.placement.room !== marked.placement.room);
  };
  return floors
    .flatMap((owner) => SIDES.filter((face) => leadsOut(owner, face)).map((face) => ({ owner, face })))
    .sort((a, b) => costOf(a.owner, a.face) - costOf(b.owner, b.face))[0];
}
