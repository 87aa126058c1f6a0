import type { Vec3 } from "../../topology/space.ts";
import { lengthOf } from "../../topology/surface.ts";
import type { CellShape } from "../cell-shape.ts";
import type { KitLayout } from "../fitting/layout.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import { warpMesh } from "../geometry/warp-mesh.ts";
import type { Socket } from "../kit.ts";
import { type CellFace, isSide } from "../sockets/cut.ts";
import { type DerivedSockets, nameDigits, nameFingerprint, OPEN_SOCKET } from "../sockets/derive.ts";
import { groupIntoFamilies } from "../sockets/families.ts";
import type { Matching } from "../sockets/matching.ts";
import type { Outline } from "../sockets/outline.ts";
import { type FaceReading, readFaces } from "../sockets/read-faces.ts";
import { traceFace } from "../sockets/trace.ts";

/** `readFaces` for hexes and triangles. Each side is turned to face +x, and read as that side of a box. */
export function readPrismFaces(
  shape: CellShape,
  faces: readonly CellFace[],
  layout: KitLayout,
  chosen: Partial<Matching>,
  pixelsOf: TextureReader,
): FaceReading {
  const horizontal = layout === "flat" ? [] : faces.filter(({ face }) => !isSide(face));
  const horizontalSet = new Set(horizontal);
  const boxed = faces
    .filter((face) => !horizontalSet.has(face))
    .map((face) => (isSide(face.face) ? asBoxSide(face, shape) : face));
  const sides = readFaces(boxed, layout, chosen, pixelsOf);
  const tops = readTopsAndBottoms(horizontal, shape, sides.matching, pixelsOf);
  let [side, top] = [0, 0];
  return {
    matching: sides.matching,
    names: faces.map((face) => (horizontalSet.has(face) ? tops.names[top++] : sides.names[side++])),
    sockets: new Map([...sides.sockets, ...tops.sockets]),
    outlines: sides.outlines,
  };
}

function asBoxSide(cellFace: CellFace, shape: CellShape): CellFace {
  const { mesh, cellSize, face } = cellFace;
  const [from, to] = shape.cornersOf(cellSize);
  const across = lengthOf([from[0] + to[0], 0, from[2] + to[2]]);
  const along = lengthOf([from[0] - to[0], 0, from[2] - to[2]]);
  const turned = warpMesh(
    mesh.map((part) => ({ ...part, normals: undefined })),
    (point) => shape.sideToFront(point, face),
  );
  return { ...cellFace, mesh: turned, cellSize: [across, cellSize[1], along], face: 0 };
}

/** Traces each top and bottom in every orientation. Which traces match shows what turning does to its socket. */
function readTopsAndBottoms(
  faces: readonly CellFace[],
  shape: CellShape,
  matching: Matching,
  pixelsOf: TextureReader,
): Omit<DerivedSockets, "outlines"> {
  const { orientations } = shape;
  const outlines = faces.flatMap((face) => {
    const side = 2 * lengthOf(shape.cornersOf(face.cellSize)[0]);
    const cellSize: Vec3 = [side, face.cellSize[1], side];
    return orientations.map((orientation) => {
      const mesh = warpMesh(
        face.mesh,
        (point) => shape.orientPoint(point, orientation),
        orientation.mirrored,
      );
      return traceFace({ ...face, mesh, cellSize }, matching, pixelsOf);
    });
  });
  const traced: string[] = [];
  const taken = new Set<string>();
  for (const { members } of groupIntoFamilies(outlines, orientations.slice(0, 1), matching)) {
    let name = nameOf(members[0].outline);
    while (taken.has(name)) name += "x";
    taken.add(name);
    for (const index of members.flatMap((member) => member.faces)) traced[index] = name;
  }

  const sockets = new Map<string, Socket>();
  traced.forEach((name, index) => {
    const pose = index % orientations.length;
    const after = (turns: number, mirrored: boolean): string =>
      traced[index - pose + shape.indexOf(shape.compose(orientations[pose], { turns, mirrored }))];
    if (!sockets.has(name))
      sockets.set(name, { fits: new Set([name]), mirrored: after(0, true), turned: after(1, false) });
  });
  return { names: faces.map((_, face) => traced[face * orientations.length]), sockets };
}

function nameOf(outline: Outline): string {
  return outline.u.length === 0 ? OPEN_SOCKET : `v${nameDigits(nameFingerprint(outline))}`;
}
