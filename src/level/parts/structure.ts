import { compileKit } from "../../kit/compile.ts";
import { COMPOSED_TAGS, type PartSet, SIDE_SOCKETS } from "../../kit/parts/part-set.ts";
import { scramble } from "../../solver/random.ts";
import { FACE_STEPS, SIDES, UP, type Vec3 } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { coveredCells, type Level, type Look, type Placement } from "../placements.ts";

const { wall, doorway, outside } = SIDE_SOCKETS;

/**
 * What a cell is. A "well" is the space over stairs, a "room" is part of a model that is a whole room, and a "solid" is
 * a closed block that carries an upper floor or is part of a house.
 */
type StructureUse = "floor" | "stairs" | "well" | "shaft" | "room" | "solid";

export interface StructureCell {
  readonly cell: Vec3;
  readonly use: StructureUse;
  /** By face, in the level's axes. */
  readonly sockets: readonly string[];
  /** The placement that covers it, or for a solid, the one that it carries. */
  readonly placement: Placement;
  readonly look: Look;
}

type EdgeState = "open" | "doorway" | "wall";

const SOLID_SOCKETS = FACE_STEPS.map(() => outside);

/** A level of composed modules, read as cells and the edges between them. Cells with nothing in them are left out. */
export class Structure {
  readonly level: Level;
  readonly parts: PartSet;
  /** The placements of empty cells on the ground. */
  readonly emptyGround: Placement[] = [];
  readonly #cells = new Map<string, StructureCell>();
  readonly #areas = new Map<StructureCell, StructureCell[]>();

  constructor(level: Level, parts: PartSet) {
    this.level = level;
    this.parts = parts;
    const compiled = compileKit(level.kit);
    for (const placement of level.placements) {
      const anchor = placement.pass === undefined ? compiled.variantOf(placement.module, placement) : -1;
      if (anchor < 0) continue;
      for (const [part, cell] of coveredCells(compiled, placement).entries()) {
        const { module, sockets, offset } = compiled.variants[anchor + part];
        const use = module.mesh.length > 0 ? findUse(module.tags, offset) : undefined;
        if (use) this.add({ cell, use, sockets, placement, look: placement.look ?? {} });
        else if (cell[1] === 0) this.emptyGround.push(placement);
      }
    }
    for (const {
      cell: [x, top, z],
      placement,
      look,
    } of this.cells)
      for (let y = top - 1; y >= 0 && !this.at([x, y, z]); y--) this.addSolid([x, y, z], placement, look);
  }

  get cells(): StructureCell[] {
    return [...this.#cells.values()];
  }

  add(cell: StructureCell): void {
    this.#cells.set(`${cell.cell}`, cell);
  }

  addSolid(cell: Vec3, placement: Placement, look: Look): void {
    this.add({ cell, use: "solid", sockets: SOLID_SOCKETS, placement, look });
  }

  at(cell: Vec3): StructureCell | undefined {
    return this.#cells.get(`${cell}`);
  }

  beside({ cell }: Pick<StructureCell, "cell">, face: number): StructureCell | undefined {
    return this.at(stepFrom(cell, face));
  }

  /** Whether something stands on a cell, so that nothing may stick up out of it. */
  isCovered(cell: Vec3): boolean {
    return this.at(stepFrom(cell, UP)) !== undefined;
  }

  edgeState(own: StructureCell, face: number): EdgeState {
    const other = this.beside(own, face);
    if (own.use === "solid" && other?.use === "solid") return "open";
    const sockets = [own.sockets[face], other?.sockets[reverse(face)] ?? outside];
    if (sockets.includes(wall) || sockets.includes(outside)) return "wall";
    return sockets.includes(doorway) ? "doorway" : "open";
  }

  /** The floors, each in its area. */
  listAreas(): (readonly StructureCell[])[] {
    return [...new Set(this.cells.filter(({ use }) => use === "floor").map((cell) => this.areaOf(cell)))];
  }

  /** The floors that can be walked to from this one without passing a doorway or leaving its room. */
  areaOf(start: StructureCell): readonly StructureCell[] {
    const known = this.#areas.get(start);
    if (known) return known;
    const area = [start];
    this.#areas.set(start, area);
    for (const cell of area) {
      for (const face of SIDES) {
        const next = this.beside(cell, face);
        const isAlike = next?.use === start.use && next.placement.room === start.placement.room;
        if (!isAlike || this.#areas.has(next) || this.edgeState(cell, face) !== "open") continue;
        this.#areas.set(next, area);
        area.push(next);
      }
    }
    return area;
  }
}

export function stepFrom([x, y, z]: Vec3, face: number): Vec3 {
  return [x + FACE_STEPS[face][0], y + FACE_STEPS[face][1], z + FACE_STEPS[face][2]];
}

/** The quarter turns that make a part's +z side face this way. */
export function turnsTowards(face: number): number {
  return [1, 3, 0, 0, 0, 2][face];
}

/** A number in [0, 1) that depends on a place alone, so that an edit elsewhere leaves what it decides as it is. */
export function chanceAt(cell: Vec3, salt: number): number {
  return (cell.reduce((hash, at) => scramble(hash + at), scramble(salt)) >>> 0) / 2 ** 32;
}

/** The item that a chance stands for. With `firstShare`, the first gets at least that share. */
export function pickBy<Item>(chance: number, items: readonly Item[], firstShare = 0): Item {
  return items[Math.max(0, Math.floor(((chance - firstShare) / (1 - firstShare)) * items.length))];
}

function findUse(tags: readonly string[], offset: Vec3): StructureUse {
  if (tags.includes(COMPOSED_TAGS.stairs)) return offset[1] > 0 ? "well" : "stairs";
  if (tags.includes(COMPOSED_TAGS.shaft)) return "shaft";
  return tags.includes(COMPOSED_TAGS.room) ? "room" : "floor";
}
