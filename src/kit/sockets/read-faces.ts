import { groupIndices } from "../../util/grouping.ts";
import type { KitLayout } from "../fitting/layout.ts";
import { boundsOf } from "../geometry/bounds.ts";
import type { TextureReader } from "../geometry/surface-colour.ts";
import { type CellFace, cellWidth, isSide } from "./cut.ts";
import { type DerivedSockets, deriveSockets, parsePoseName } from "./derive.ts";
import { type Matching, matchingFor } from "./matching.ts";
import { traceFace } from "./trace.ts";

/** The socket above and below every tile of a kit that lies flat. */
export const FLAT_SOCKET = "flat";

/** A kit counts as exactly modelled if it has at most one slip to this many modules. */
const MODULES_PER_SLIP = 20;

/** Derived sockets, and the matching that they were derived with. */
export interface FaceReading extends DerivedSockets {
  readonly matching: Matching;
}

/** Derives a socket for each face, by the chosen method or else the one that suits the kit. */
export function readFaces(
  faces: readonly CellFace[],
  layout: KitLayout,
  chosen: Partial<Matching>,
  pixelsOf: TextureReader,
): FaceReading {
  const read = (method: Matching["method"]): FaceReading =>
    readWith(faces, layout, matchingFor(method, chosen), pixelsOf);
  if (chosen.method) return read(chosen.method);
  if (layout === "flat") return read("ground");
  const tolerant = read("slice");
  // Textures and overhangs are signs of finished art, whose trim differs from one module to the next.
  if (faces.some((face) => isTextured(face) || overhangs(face, tolerant.matching))) return tolerant;
  const exact = read("outline");
  return hasManySlips(faces, exact, tolerant) ? tolerant : exact;
}

function readWith(
  faces: readonly CellFace[],
  layout: KitLayout,
  matching: Matching,
  pixelsOf: TextureReader,
): FaceReading {
  const derive = (kind: "side" | "top", some: CellFace[]): DerivedSockets =>
    deriveSockets(
      some.map((face) => traceFace(face, matching, pixelsOf)),
      kind,
      matching,
    );
  const sides = derive(
    "side",
    faces.filter(({ face }) => isSide(face)),
  );
  const horizontal = faces.filter(({ face }) => !isSide(face));
  const tops = layout === "flat" ? flatTops(horizontal.length) : derive("top", horizontal);
  let [side, top] = [0, 0];
  return {
    matching,
    names: faces.map(({ face }) => (isSide(face) ? sides.names[side++] : tops.names[top++])),
    sockets: new Map([...sides.sockets, ...tops.sockets]),
    outlines: new Map([...sides.outlines, ...tops.outlines]),
  };
}

function flatTops(count: number): DerivedSockets {
  const socket = { fits: new Set([FLAT_SOCKET]), mirrored: FLAT_SOCKET, turned: FLAT_SOCKET };
  return {
    names: new Array(count).fill(FLAT_SOCKET),
    sockets: new Map(count > 0 ? [[FLAT_SOCKET, socket]] : []),
    outlines: new Map(),
  };
}

function isTextured({ mesh }: CellFace): boolean {
  return mesh.some(({ material }) => material.texture);
}

function overhangs({ mesh, cellSize, offset, face }: CellFace, { tolerance }: Matching): boolean {
  const bounds = boundsOf(mesh);
  if (!bounds) return false;
  const axis = face >> 1;
  const low = (offset[axis] - (axis === 1 ? 0 : 0.5)) * cellSize[axis];
  const beyond = face & 1 ? low - bounds.min[axis] : bounds.max[axis] - low - cellSize[axis];
  return beyond > tolerance * cellWidth(cellSize);
}

/**
 * Whether the kit has too many modelling slips for exact matching. A slip is an outline that only one module has,
 * and that tolerant matching joins to another module's.
 */
function hasManySlips(faces: readonly CellFace[], exact: FaceReading, tolerant: FaceReading): boolean {
  const stemOf = (name: string): string => parsePoseName(name).stem;
  const countModules = (indices: number[]): number => new Set(indices.map((face) => faces[face].mesh)).size;
  const loosely = groupIndices(tolerant.names, stemOf);
  const slips = [...groupIndices(exact.names, stemOf).values()].filter(
    (family) =>
      countModules(family) === 1 && countModules(loosely.get(stemOf(tolerant.names[family[0]])) ?? []) > 1,
  );
  return slips.length > new Set(faces.map(({ mesh }) => mesh)).size / MODULES_PER_SLIP;
}
