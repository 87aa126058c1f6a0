import { STREET_TAGS } from "../../kit/buildings/building-set.ts";
import { cellsOf, type Module } from "../../kit/kit.ts";
import { orientPoint } from "../../kit/orientation.ts";
import { COMPOSED_TAGS } from "../../kit/parts/part-set.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../../topology/space.ts";
import { most } from "../../util/lists.ts";
import type { Level, Placement } from "../placements.ts";

/** One cell of floor or of stairs. */
export interface Street {
  readonly cell: Vec3;
  readonly placement: Placement;
  readonly tags: readonly string[];
  /** For stairs: the way up, how many storeys they rise in this cell, and how many they have risen before it. */
  readonly slope?: { readonly up: Vec3; readonly rise: number; readonly start: number };
  /** For a diagonal floor: the two sides that it does not reach. */
  readonly cutSides: readonly number[];
}

/** Every module with a mesh is floor. Stairs climb towards their +z, and a diagonal floor lacks its -x -z half. */
export function listStreets({ kit, placements }: Level, ledges: readonly Vec3[]): Street[] {
  const floors = new Map(
    kit.modules.flatMap((module) => (module.mesh.length > 0 ? [[module.name, module]] : [])),
  );
  const streets: Street[] = [];
  for (const placement of placements) {
    const module = placement.pass === undefined && floors.get(placement.module);
    if (module) streets.push(...streetsOf(module, placement));
  }
  // Where one drops into a house, it has a yard.
  const isUnderLedge = ({ cell }: Street): boolean =>
    ledges.some(([x, y, z]) => x === cell[0] && z === cell[2] && y > cell[1]);
  return streets.map((street) =>
    isIndoors(street) && isUnderLedge(street)
      ? { ...street, tags: street.tags.filter((tag) => tag !== STREET_TAGS.indoors) }
      : street,
  );
}

/** The empty cells that one drops through. */
export function listLedges({ kit, placements }: Level): Vec3[] {
  const shafts = kit.modules.flatMap(({ name, tags }) => (tags.includes(COMPOSED_TAGS.shaft) ? name : []));
  return placements.filter(({ module }) => shafts.includes(module)).map(({ cell }) => cell);
}

function streetsOf(module: Module, placement: Placement): Street[] {
  const { tags } = module;
  const offsets = cellsOf(module).map(({ offset }) => offset);
  const rise = most(offsets.map(([, y]) => y)) / (1 + most(offsets.map(([, , z]) => z)));
  const corner = orientPoint([-1, 0, -1], placement);
  const cutSides = tags.includes(STREET_TAGS.diagonal)
    ? SIDES.filter((face) => FACE_STEPS[face][face >> 1] === corner[face >> 1])
    : [];
  return offsets
    .filter(([, y]) => y === 0)
    .map((offset) => {
      const [x, , z] = orientPoint(offset, placement);
      const slope = { up: orientPoint([0, 0, 1], placement), rise, start: rise * offset[2] };
      return {
        cell: [placement.cell[0] + x, placement.cell[1], placement.cell[2] + z],
        placement,
        tags,
        cutSides,
        ...(tags.includes(COMPOSED_TAGS.stairs) && { slope }),
      };
    });
}

export function isIndoors({ tags }: Street): boolean {
  return tags.includes(STREET_TAGS.indoors);
}

/** The highest storey that it reaches. */
export function topOf({ cell, slope }: Street): number {
  return cell[1] + Math.ceil(slope ? slope.start + slope.rise : 0);
}

/** Its heights at the two ends of a side, in storeys, as text that is equal for two streets that meet there. */
export function heightsAlong({ cell, slope }: Street, face: number): string {
  const [x, , z] = FACE_STEPS[face];
  const heightAt = (end: number): number =>
    slope ? slope.start + (slope.rise * (1 + (x || end) * slope.up[0] + (z || end) * slope.up[2])) / 2 : 0;
  return [-1, 1].map((end) => (cell[1] + heightAt(end)).toFixed(2)).join();
}
