import { SIDES, type Vec3 } from "../../topology/space.ts";
import { reverse } from "../../topology/topology.ts";
import { stepFrom } from "../parts/structure.ts";
import { faceOfDiagonal } from "./raise-walls.ts";
import { heightsAlong, isIndoors, type Street } from "./streets.ts";
import { isSolidAt, type Town, type TownColumn } from "./town.ts";

/** Gives a column's streets a parapet wherever one could fall but at a ledge, and a doorway where they leave a house. */
export function edgeStreets(town: Town, column: TownColumn, isLedge: (cell: Vec3) => boolean): void {
  for (const street of column.streets) {
    const { cell, cutSides, slope } = street;
    const [, storey] = cell;
    if (cutSides.length > 0 && column.wedge?.bottom !== storey)
      town.place(town.choose("planter"), column, { storey, face: faceOfDiagonal(cutSides) });

    for (const face of SIDES.filter((side) => !cutSides.includes(side))) {
      const other = town.beside(column, face);
      if (isSolidAt(other, storey, reverse(face))) continue;
      const pose = { storey, face, isOnEdge: true };
      const next = other?.streets.find((own) => leadsTo(street, face, own));
      if (!next && !isLedge(stepFrom(cell, face)))
        town.place(town.choose(slope ? "stair-parapet" : "parapet"), column, pose);
      if (isIndoors(street) && !(next && isIndoors(next)))
        town.place(town.choose("doorway", 0, column.solids.at(-1)?.block?.style), column, pose);
    }
  }
}

/**
 * The first cell of stairs is also open at the side, towards the floor that they start from. A doorway would leave too
 * little of that to pass.
 */
function leadsTo(street: Street, face: number, other: Street): boolean {
  const isBesideFoot =
    street.cell[1] === other.cell[1] &&
    isIndoors(street) === isIndoors(other) &&
    !(street.slope && (other.slope || street.slope.start > 0));
  return isBesideFoot || heightsAlong(street, face) === heightsAlong(other, reverse(face));
}
