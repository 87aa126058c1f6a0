import fc from "fast-check";
import { expect, it } from "vitest";
import { readScene } from "../../../src/io/scene/scene-file.ts";
import { readJson } from "../../../src/io/text/read-json.ts";
import { isPlainPlacement, placementSchema } from "../../../src/scene/placement-schema.ts";
import { SCENE_FORMAT, sceneSchema } from "../../../src/scene/schema.ts";

const PLAIN = { cell: [0, 1, 2], module: "wall", turns: 1, mirrored: false };
const VALUES = [
  ...[undefined, null, true, "", "a", "2", -361, -360, -1, 0, 0.5, 5, 6, 360, 361, [], {}],
  ...[0.5, 1e6, -1e6 - 1, 2 ** 53, "3", null].map((item) => [0, item, 0]),
  ...[[0, 0], [0, 0, 0, 0], [{ tag: "key" }], { walls: "a" }, { walls: "" }, { constructor: "a" }],
];
const KEYS = [...Object.keys(placementSchema.shape), "other", "__proto__"];
const changed = KEYS.flatMap((key) => VALUES.map((value) => ({ ...PLAIN, [key]: value })));

function outcome(read) {
  try {
    return read();
  } catch (error) {
    return error.message;
  }
}

it("calls a placement plain only if the schema leaves it as it is", () => {
  const plain = JSON.parse(JSON.stringify([...changed, ...VALUES])).filter(isPlainPlacement);
  expect(plain.map((each) => placementSchema.parse(each))).toEqual(plain);
  expect(KEYS.filter((key) => !plain.some((each) => Object.hasOwn(each, key)))).toEqual([
    "markers",
    "other",
    "__proto__",
  ]);
});

it("reads the same placements and reports the same faults as the schema alone", () => {
  const placement = fc.oneof(
    fc.constant(PLAIN),
    fc.constant({ cell: [1, 1, "1"], module: "a" }),
    fc.constantFrom(...changed),
  );
  const property = fc.property(fc.array(placement, { maxLength: 4 }), (placements) => {
    const scene = { ...SCENE_FORMAT, kit: "kit", size: [3, 3, 3], placements };
    const bytes = new TextEncoder().encode(JSON.stringify(scene, undefined, 1));
    expect(outcome(() => readScene(bytes, "a.json").placements)).toEqual(
      outcome(() => readJson(bytes, "a.json", sceneSchema).value.placements),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
