import fc from "fast-check";
import { expect, it } from "vitest";
import wfc from "wavefunctioncollapse";
import { renderPicture } from "../../../src/io/examples/render-picture.ts";
import { compileKit } from "../../../src/kit/compile.ts";
import { imageOf, levelOf, PIPE_PICTURES, PIPES, pngOf, read, rowsOf } from "./fixtures.ts";

const pipes = (xml = PIPES, options = {}) => read({ "Pipes.xml": xml, ...PIPE_PICTURES }, options);

it("agrees with the wavefunctioncollapse package on the rules and weights of random sets", async () => {
  const end = fc.tuple(fc.nat(3), fc.nat(7)).map(([tile, variant]) => `t${tile} ${variant}`);
  const letters = fc.array(fc.constantFrom(..."XI\\TLF"), { minLength: 4, maxLength: 4 });
  const pairs = fc.array(fc.record({ left: end, right: end }), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(letters, pairs, fc.boolean(), async (symmetries, neighbors, unique) => {
      const tiles = symmetries.map((symmetry, index) => ({
        name: `t${index}`,
        symmetry,
        weight: index + 1,
        bitmap: [0, 0, 0, 0],
      }));
      const xml = `<set unique="${unique}">
        <tiles>${tiles.map((tile) => `<tile name="${tile.name}" symmetry="${tile.symmetry}" weight="${tile.weight}"/>`).join("")}</tiles>
        <neighbors>${neighbors.map(({ left, right }) => `<neighbor left="${left}" right="${right}"/>`).join("")}</neighbors></set>`;
      const { rules } = compileKit(await read({ "set.xml": xml }));
      const oracle = new wfc.SimpleTiledModel({ tilesize: 1, tiles, neighbors }, null, 2, 2, false);
      const all = [...rules.weights.keys()];
      expect([...rules.weights]).toEqual(oracle.weights);
      // Its directions are left, down, right and up.
      expect(
        [1, 4, 0, 5].map((label) => all.map((a) => all.filter((b) => rules.allows(a, label, b)))),
      ).toEqual(oracle.propagator);
    }),
    { seed: 1, numRuns: 200 },
  );
});

it("draws all eight variants of a tile as that package does", async () => {
  const rows = ["ab", "cd"];
  const kit = await read({
    "F.xml": '<set><tiles><tile name="f" symmetry="F"/></tiles></set>',
    "F/f.png": pngOf(rows),
  });
  const tiles = [{ name: "f", symmetry: "F", bitmap: imageOf(rows).data }];
  const oracle = new wfc.SimpleTiledModel({ tilesize: 2, tiles, neighbors: [] }, null, 2, 2, false);
  const drawn = compileKit(kit).variants.map(({ turns, mirrored }) =>
    renderPicture({ kit, size: [1, 1, 1], placements: [{ cell: [0, 0, 0], module: "f", turns, mirrored }] }),
  );
  expect(drawn.map(({ data }) => [...data])).toEqual(oracle.tiles.map((tile) => tile.flat()));
});

it("gives pictures whose pipes run on across every seam", async () => {
  const rows = rowsOf(renderPicture(levelOf(await pipes(), [12, 1, 9], 3)));
  expect([rows[0].length, rows.length]).toEqual([36, 27]);
  expect(rows.join("")).toContain("#");
  for (let seam = 3; seam < 27; seam += 3) expect(rows[seam]).toBe(rows[seam - 1]);
  for (let seam = 3; seam < 36; seam += 3)
    expect(rows.map((row) => row[seam])).toEqual(rows.map((row) => row[seam - 1]));
});

it("keeps only a subset's tiles", async () => {
  expect((await pipes(PIPES, { subset: "Straight" })).modules.map(({ name }) => name)).toEqual([
    "pipe",
    "lawn",
  ]);
  await expect(pipes(PIPES, { subset: "straight" })).rejects.toThrow(
    'no subset "straight". Did you mean "Straight"?',
  );
});

it("finds pictures beside data.xml, and each variant's own in a unique set", async () => {
  const kit = await read({
    "Rails/data.xml": '<set unique="True"><tiles><tile name="__proto__" symmetry="I"/></tiles></set>',
    "Rails/__proto__ 0.png": pngOf(["-"]),
    "Rails/__proto__ 1.PNG": pngOf(["|"]),
  });
  const placements = kit.modules.map(({ name }, x) => ({
    cell: [x, 0, 0],
    module: name,
    turns: 0,
    mirrored: false,
  }));
  expect([kit.name, kit.warnings, kit.files.length]).toEqual(["Rails", [], 3]);
  expect(rowsOf(renderPicture({ kit, size: [2, 1, 1], placements }))).toEqual(["-|"]);
});

it("warns of missing pictures and options that do not apply, and never looks above its folder", async () => {
  const xml = '<set><tiles><tile name="../secret"/></tiles></set>';
  const kit = await read(
    { "a/set.xml": xml, "secret.png": pngOf(["s"]), "a/secret.png": pngOf(["s"]) },
    { n: 2 },
  );
  expect(kit.files).toEqual(["a/set.xml"]);
  expect(kit.warnings).toEqual([
    expect.stringContaining('"n" does not apply'),
    expect.stringContaining('"../secret.png"'),
  ]);
});

it("reads UTF-16, CRLF, comments and character references", async () => {
  const text = `\uFEFF\r\n${PIPES.replace("<set>", "<!-- 管 --><set>").replace('name="bend"', 'name="b&#101;nd"').replaceAll("\n", "\r\n")}`;
  expect(await pipes(new Uint8Array(Buffer.from(text, "utf16le")))).toEqual(await pipes());
});

it.each([
  ['right="pipe"', 'right="pipes"', 'Pipes.xml:9:5 There is no tile "pipes". Did you mean "pipe"?'],
  ["bend 2", "bend 8", 'Pipes.xml:10:5 "bend 8": variants are numbered from 0 to 7.'],
  ['"0.5"', '"0,5"', 'Pipes.xml:4:5 Tile "bend": the weight "0,5" is not a number'],
  ['"L"', '"Q"', '"Q" is no symmetry'],
  ["weight", "wieght", 'no attribute "wieght". Did you mean "weight"?'],
  ["<neighbor ", "<neighbour ", 'Did you mean "neighbor"?'],
  ['"lawn"', '"pipe"', 'two tiles called "pipe"'],
  ["</tiles>", "", "This is not valid XML"],
])("explains %s written as %s", async (right, wrong, message) => {
  await expect(pipes(PIPES.replace(right, wrong))).rejects.toThrow(message);
});
