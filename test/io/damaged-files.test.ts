import fc from "fast-check";
import jpeg from "jpeg-js";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { InputError } from "../../src/errors/input-error.ts";
import { exportGlb } from "../../src/io/export/export-glb.ts";
import { decodeImage } from "../../src/io/images/decode-image.ts";
import { readJson } from "../../src/io/text/read-json.ts";
import { everyFormat } from "./fixtures/every-format.ts";
import { picture } from "./fixtures/gltf.ts";
import { gltfFaults, read } from "./fixtures/measure.ts";

const RUNS = { seed: 1, numRuns: 60 };
const files = await everyFormat();

/** Cut short, with a stretch taken out, or with a few bytes changed. */
function damaged(bytes) {
  const offset = fc.noBias(fc.nat(bytes.length - 1));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...Buffer.from("019-e")));
  return fc.oneof(
    offset.map((end) => bytes.slice(0, end)),
    fc
      .tuple(offset, fc.nat(20))
      .map(([from, count]) => bytes.filter((_, at) => at < from || at > from + count)),
    {
      weight: 4,
      arbitrary: fc
        .array(fc.tuple(offset, byte), { minLength: 1, maxLength: 3 })
        .map((edits) => edits.reduce((copy, [at, value]) => copy.with(at, value), bytes)),
    },
  );
}

/** The result, or undefined after a clear error. */
async function resultOf(attempt) {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof InputError) || !error.location.file) throw error;
    return undefined;
  }
}

/** The strictest test of a model that there is: its export is valid glTF. */
async function expectValidOrRefused(contents, path) {
  const result = await resultOf(() => read(contents, path));
  if (!result) return;
  const kit = {
    name: "a",
    cellSize: [1, 1, 1],
    modules: result.models.map((model) => ({ ...model, tags: [] })),
  };
  const placements = kit.modules.map(({ name }) => ({
    cell: [0, 0, 0],
    module: name,
    turns: 0,
    mirrored: true,
  }));
  expect(await gltfFaults(await exportGlb({ kit, size: [1, 1, 1], placements }))).toEqual([]);
}

describe("a damaged file gives a clear error or a valid result", () => {
  const readThrough = {
    "kit/mesh.bin": "kit/tile.gltf",
    "kit/paint.png": "kit/tile.gltf",
    "kit/quad.mtl": "kit/quad.obj",
  };

  it.each(Object.keys(files))("%s", async (path) => {
    const check = (bytes) => expectValidOrRefused({ ...files, [path]: bytes }, readThrough[path] ?? path);
    await fc.assert(fc.asyncProperty(damaged(files[path]), check), RUNS);
  });

  it("glTF with a wrong value anywhere in its JSON", async () => {
    const text = new TextDecoder().decode(files["kit/tile.gltf"]);
    const wrong = fc.constantFrom(
      undefined,
      null,
      -1,
      0,
      1,
      0.5,
      1e9,
      1e300,
      "1",
      "__proto__",
      [],
      [0],
      {},
      true,
    );
    const check = (target, value) => {
      let seen = 0;
      const json = JSON.stringify(
        JSON.parse(text, (key, old) => (key !== "" && seen++ === target ? value : old)),
      );
      return expectValidOrRefused({ ...files, "kit/tile.gltf": json }, "kit/tile.gltf");
    };
    const place = fc.noBias(fc.nat(text.split(/[,[{]/).length));
    await fc.assert(fc.asyncProperty(place, wrong, check), { ...RUNS, numRuns: 4 * RUNS.numRuns });
  });

  it.each([
    ["PNG", picture()],
    ["JPEG", new Uint8Array(jpeg.encode({ width: 8, height: 8, data: new Uint8Array(256).fill(99) }).data)],
  ])("%s", async (_, bytes) => {
    const check = async (input) => {
      const image = await resultOf(() => decodeImage(input, "a"));
      if (image) expect(image.data).toHaveLength(image.width * image.height * 4);
    };
    await fc.assert(fc.asyncProperty(damaged(bytes), check), RUNS);
  });

  it("JSON", async () => {
    const schema = z.strictObject({ a: z.array(z.union([z.number(), z.record(z.string(), z.int())])) });
    const bytes = new TextEncoder().encode('{ /* é */ "a": [1.5, "2", { "__proto__": 3, "b": "4" },] }');
    const check = async (input) => {
      const document = await resultOf(() => readJson(input, "a", schema));
      if (document) expect(schema.safeParse(document.value).success).toBe(true);
    };
    await fc.assert(fc.asyncProperty(damaged(bytes), check), RUNS);
  });
});
