import { encodePng, type KitDocument, type RgbaImage } from "levelwave";

// Inputs that are small enough to open many times.

const QUADS = ["1 5 7 3", "2 4 8 6", "1 2 6 5", "3 7 8 4", "1 3 4 2", "5 6 8 7"];

/** OBJ text for a box that stands on the middle of a cell's floor. */
function box(width: number, height: number): string {
  const side = (bit: number): number => (bit ? width : -width) / 2;
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (at) => `v ${side(at & 1)} ${at & 2 ? height : 0} ${side(at & 4)}`,
  );
  return [...corners, ...QUADS.map((quad) => `f ${quad}`), ""].join("\n");
}

/** A square PNG, with a row for each shade of grey. */
function stripes(shades: readonly number[]): Uint8Array {
  const data = Uint8Array.from(shades.flatMap((shade) => shades.flatMap(() => [shade, shade, shade, 255])));
  const image: RgbaImage = { width: shades.length, height: shades.length, data };
  return encodePng(image);
}

/** Every module fits every other, so any seed gives a level. */
const yard: KitDocument = {
  format: "levelwave-kit",
  version: 1,
  name: "yard",
  cellSize: [4, 3, 4],
  modules: [
    { name: "floor", mesh: "floor.obj", category: "ground", weight: 4 },
    { name: "lawn", mesh: "floor.obj", category: "green" },
    { name: "well", mesh: "floor.obj", category: "green" },
    ...["spawn", "objective", "choke"].map((tag) => ({ name: tag, mesh: "floor.obj", tags: [tag] })),
    { name: "crate", mesh: "crate.obj", pass: "props" },
  ],
};

export const SAMPLES = {
  "yard/kit.json": JSON.stringify(yard),
  "yard/floor.obj": box(4, 0.2),
  "yard/crate.obj": box(1, 1),
  "meshes/floor.obj": box(4, 0.2),
  "meshes/rug.obj": box(4, 0.2),
  "meshes/thick.obj": box(4, 0.3),
  "stripes.png": stripes([220, 220, 220, 60]),
  "tiles/light.png": stripes([220, 220]),
  "tiles/dark.png": stripes([60, 60]),
  "tiles/tiles.xml": `<set>
    <tiles><tile name="light" symmetry="X"/><tile name="dark" symmetry="X"/></tiles>
    <neighbors><neighbor left="light" right="light"/><neighbor left="light" right="dark"/></neighbors>
    <subsets><subset name="pale"><tile name="light"/></subset></subsets>
  </set>`,
};
