import { MathUtils, Matrix4 } from "three";
import { createBox, createPlainMaterial } from "../kit/geometry/plain-shapes.ts";
import type { Mesh } from "../kit/mesh.ts";
import { toPart } from "../kit/parts/role-book.ts";
import { centreOfCell } from "../level/cells.ts";
import type { Shown } from "../level/parts/placed-part.ts";
import type { Level } from "../level/placements.ts";
import type { DoorPlace } from "../navigation/door-places.ts";

const WOOD = [0x7a4a28, 0x8d5a33].map((colour) => createPlainMaterial("door planks", colour));
const IRON = createPlainMaterial("door bands", 0x2f2c36);
const BRASS = createPlainMaterial("door lock", 0xe0ac2e);
/** As shares of the door's lowest side. */
const BANDS = { heights: [0.2, 0.85], half: 0.03 };
/** As shares of the width, and of the lowest side. */
const LOCK = { from: 0.8, to: 0.92, bottom: 0.44, top: 0.62 };

/** A door of planks for an opening that the kit has no leaf for, cut to its outline. Its one node is on the hinge. */
export function supplyLeaf(level: Level, place: DoorPlace, name: string): Shown {
  const { cell, hinge, across } = place;
  const nodes = [{ name: "door", matrix: new Matrix4().toArray(), extras: { door: true }, separate: true }];
  const module = toPart(name, { mesh: modelLeaf(place).map((part) => ({ ...part, node: 0 })), nodes });
  const centre = centreOfCell(level, cell);
  const offset = [hinge[0] - centre[0], hinge[1] - centre[1], hinge[2] - centre[2]] as const;
  const angle = MathUtils.radToDeg(Math.atan2(-across[2], across[0]));
  return {
    module,
    placement: { cell, module: name, turns: 0, mirrored: false, pass: module.pass, offset, angle },
  };
}

function modelLeaf({ width, height, thickness, outline = [height, height] }: DoorPlace): Mesh {
  const board = (
    left: number,
    right: number,
    bottom: number,
    top: number,
    depth: number,
    paint = IRON,
  ): Mesh[number] =>
    createBox(
      [left * width - thickness / 2, bottom, (-depth * thickness) / 2],
      [right * width - thickness / 2, top, (depth * thickness) / 2],
      paint,
    );
  const [count, side] = [outline.length - 1, Math.min(...outline)];
  return [
    ...outline
      .slice(1)
      .map((top, at) =>
        board(at / count, (at + 1) / count, 0, Math.max(top, outline[at]), at % 2 ? 0.6 : 0.7, WOOD[at % 2]),
      ),
    ...BANDS.heights.map((share) =>
      board(0.01, 0.99, (share - BANDS.half) * side, (share + BANDS.half) * side, 0.9),
    ),
    board(LOCK.from, LOCK.to, LOCK.bottom * side, LOCK.top * side, 1, BRASS),
  ];
}
