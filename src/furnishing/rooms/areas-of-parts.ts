import { RELIEF_SIZE } from "../../kit/parts/part-set.ts";
import type { Assembly } from "../../level/parts/assemble.ts";
import { SIDES } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import type { AreaCell, RoomWall } from "./area.ts";

/** In cells. */
const RAILING_DEPTH = 0.06;

export function listAreasOfParts({ structure, edges }: Assembly): AreaCell[][] {
  const byOwner = new Map(edges.map((edge) => [`${edge.owner.cell} ${edge.face}`, edge]));
  const railing = new Array<number>(RELIEF_SIZE ** 2).fill(RAILING_DEPTH * structure.level.kit.cellSize[0]);
  return structure.listAreas().map((area) =>
    area.map((own): AreaCell => {
      const { cell, placement } = own;
      const walls: RoomWall[] = [];
      const exits: number[] = [];
      for (const face of SIDES) {
        const other = structure.beside(own, face);
        const edge = byOwner.get(`${cell} ${face}`) ?? byOwner.get(`${other?.cell} ${reverse(face)}`);
        const showsBack = !edge?.facings.includes(reverse(face));
        if (edge)
          walls.push({
            cell,
            face,
            kind: edge.kind,
            relief: edge.part?.relief[Number(showsBack)] ?? railing,
          });
        else if (!other || structure.areaOf(other) !== area) exits.push(face);
      }
      return {
        cell,
        floorHeight: structure.parts.floorHeight,
        room: placement.room,
        tags: (placement.markers ?? []).map(({ tag }) => tag),
        isCovered: structure.isCovered(cell),
        walls,
        exits,
      };
    }),
  );
}
