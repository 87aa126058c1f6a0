import { memoryFiles } from "../../../src/io/files/memory-files.ts";
import { loadKit } from "../../../src/io/kit/load.ts";

const COLOURS = {
  stone: "0.6 0.6 0.6",
  grass: "0.2 0.7 0.2",
  water: "0.1 0.3 0.9",
  paint: "1 1 1",
  tar: "0.1 0.1 0.1",
};
const QUADS = {
  "-x": "0 4 6 2",
  "+x": "1 3 7 5",
  "-y": "0 1 5 4",
  "+y": "2 6 7 3",
  "-z": "0 2 3 1",
  "+z": "4 5 7 6",
};

/** A box from `[x0, x1]`, `[y0, y1]` and `[z0, z1]`, without the faces in `omit`. */
export const box = (x, y, z, material = "stone", omit = []) => ({ x, y, z, material, omit });

/** OBJ text for boxes. `move` maps each corner. */
export function objOf(boxes, move = (point) => point) {
  const lines = boxes.flatMap(({ x, y, z, material, omit }) => [
    `g ${material} part`,
    `usemtl ${material}`,
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((at) => `v ${move([x[at & 1], y[(at >> 1) & 1], z[at >> 2]]).join(" ")}`),
    ...Object.entries(QUADS)
      .filter(([face]) => !omit.includes(face))
      .map(([, quad]) => `f ${quad.replace(/\d/g, (corner) => String(Number(corner) - 8))}`),
  ]);
  return ["mtllib colours.mtl", ...lines, ""].join("\n");
}

/** The folder "kit", with an OBJ file for each model and, if given, a kit.json. */
export function kitFiles(models, document = undefined, move = undefined) {
  const materials = Object.entries(COLOURS).map(([name, colour]) => `newmtl ${name}\nKd ${colour}\n`);
  return new Map([
    ["kit/colours.mtl", materials.join("")],
    ...Object.entries(models).map(([name, boxes]) => [`kit/${name}.obj`, objOf(boxes, move)]),
    ...(document
      ? [["kit/kit.json", typeof document === "string" ? document : JSON.stringify(document)]]
      : []),
  ]);
}

export const kitOf = (models, document = undefined, move = undefined) =>
  loadKit(memoryFiles(kitFiles(models, document, move)), "kit");

export const moduleOf = (kit, name) => kit.modules.find((module) => module.name === name);

/** Whether two faces, each written as "wall+x", may meet. */
export function fit(kit, a, b) {
  const [first, second] = [a, b].map((face) => moduleOf(kit, face.slice(0, -2)).sockets[face.slice(-2)]);
  return kit.sockets.get(first).fits.has(second);
}

export const CELL = [-2, 2];
export const slab = (material = "stone", omit = []) => box(CELL, [0, 0.2], CELL, material, omit);

/** Floors and walls in 4 m cells. */
export const ROOMS = {
  floor: [slab()],
  wall: [slab(), box([1.7, 2], [0.2, 3], CELL)],
  corner: [slab(), box([1.7, 2], [0.2, 3], CELL), box([-2, 1.7], [0.2, 3], [-2, -1.7])],
};
