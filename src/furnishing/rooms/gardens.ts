import type { Structure } from "../../level/parts/structure.ts";
import type { Placement } from "../../level/placements.ts";
import type { Vec3 } from "../../topology/space.ts";
import type { FurnishingJob } from "../job.ts";
import { type OpenGround, scatterProps } from "../outdoors/scatter-props.ts";

/** In cells: the free circle in a cell that has nothing built around it, and in one beside a house. */
const RADIUS = { open: 0.8, byHouse: 0.4 };

/** Plants the land round a town or a castle. The ground before a castle's walls stays clear, and with it its gate. */
export function plantGardens(structure: Structure, job: FurnishingJob): Placement[] {
  const { parts, level } = structure;
  if (!parts.ground) return [];
  const isBuiltNear = ([x, y, z]: Vec3): boolean =>
    [-1, 0, 1].some((dx) => [-1, 0, 1].some((dz) => structure.at([x + dx, y, z + dz])));
  const patches = structure.emptyGround.flatMap(({ cell }): OpenGround | [] => {
    const isNear = isBuiltNear(cell);
    if (structure.at(cell) || (isNear && parts.style === "castle")) return [];
    const radius = (isNear ? RADIUS.byHouse : RADIUS.open) * level.kit.cellSize[0];
    return { cell, offset: [0, parts.floorHeight / 2, 0], radius };
  });
  return scatterProps(patches, job, "ground");
}
