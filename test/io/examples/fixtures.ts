import { readExampleKit } from "../../../src/io/examples/read-example-kit.ts";
import { memoryFiles } from "../../../src/io/files/memory-files.ts";
import { encodePng } from "../../../src/io/images/encode-png.ts";
import { allowedAtBorder } from "../../../src/kit/borders.ts";
import { compileKit } from "../../../src/kit/compile.ts";
import { toPlacements } from "../../../src/level/placements.ts";
import { solve } from "../../../src/solver/index.ts";
import { Grid } from "../../../src/topology/grid.ts";

/** Each character is a pixel whose red is its code. */
export function imageOf(rows) {
  const data = Uint8Array.from([...rows.join("")].flatMap((pixel) => [pixel.charCodeAt(0), 7, 200, 255]));
  return { width: rows[0].length, height: rows.length, data };
}

export const pngOf = (rows) => encodePng(imageOf(rows));

export const rowsOf = ({ width, height, data }) =>
  Array.from({ length: height }, (_, y) =>
    String.fromCharCode(...Array.from({ length: width }, (_, x) => data[4 * (y * width + x)])),
  );

/** Reads the first of these files. */
export async function read(contents, options) {
  const files = memoryFiles(contents);
  const [path] = Object.keys(contents);
  return readExampleKit(files, path, await files.read(path), options);
}

/** A level under the kit's own borders, or the status if there is none. */
export function levelOf(kit, size, seed = 0) {
  const compiled = compileKit(kit);
  const grid = new Grid(size);
  const start = (domains) => {
    for (let face = 0; face < 6; face++) {
      const allowed = domains.sets.of(allowedAtBorder(compiled, kit.borders, face));
      for (let cell = 0; cell < grid.cellCount; cell++)
        if (grid.neighbour(cell, face) < 0) domains.restrict(cell, allowed);
    }
  };
  const { status, variants } = solve(
    { topology: grid, rules: compiled.rules, constraints: [{ start }] },
    { seed },
  );
  return status === "solved" ? { kit, size, placements: toPlacements(compiled, grid, variants) } : status;
}

export const PIPES = `<?xml version="1.0"?>
<set>
  <tiles>
    <tile name="bend" symmetry="L" weight="0.5"/>
    <tile name="pipe" symmetry="I"/>
    <tile name="lawn"/>
  </tiles>
  <neighbors>
    <neighbor left="bend" right="pipe"/>
    <neighbor left="bend" right="bend 2"/>
    <neighbor left="bend 1" right="lawn"/>
    <neighbor left="pipe" right="pipe"/>
    <neighbor left="pipe 1" right="lawn"/>
    <neighbor left="lawn" right="lawn"/>
  </neighbors>
  <subsets>
    <subset name="Straight"><tile name="pipe"/><tile name="lawn"/></subset>
  </subsets>
</set>
`;

export const PIPE_PICTURES = {
  "Pipes/bend.png": pngOf([".#.", ".##", "..."]),
  "Pipes/pipe.png": pngOf(["...", "###", "..."]),
  "Pipes/lawn.png": pngOf(["...", "...", "..."]),
};

/** A post of label 2 with a cap of label 7, on ground 1. Its x is 3 long and its y 4. */
export const POST = `A post.

x, y, and z extents
3 4 4

1 1 1 1
1 1 1 1
1 1 1 1

0 0 0 0
0 2 2 0
0 0 0 0

0 0 0 0
0 7 7 0
0 0 0 0

0 0 0 0
0 0 0 0
0 0 0 0

<Objects>
1
$Box01
`;
