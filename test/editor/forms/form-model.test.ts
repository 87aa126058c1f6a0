import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { z } from "zod";
import { optionOf, shapeOfSchema, startingValue, withField } from "../../../src/editor/forms/form-model.ts";
import { findSchemaProblem, withFieldLabels } from "../../../src/editor/forms/form-problems.ts";
import { formatTuples, parseTuples } from "../../../src/editor/forms/tuple-text.ts";
import { areaOfCells, boxBetween } from "../../../src/editor/scene/cells.ts";
import { describeConstraint, describePass, describeRule } from "../../../src/editor/scene/spec-sentences.ts";
import { findSceneError } from "../../../src/editor/worker/scene-error.ts";
import { constraintSchema } from "../../../src/scene/constraints/catalogue.ts";
import { passSchema } from "../../../src/scene/passes/settings.ts";
import { bundled } from "../../generate/bundled.ts";
import { classicKit } from "../project-folder.ts";

const [constraintShape, passShape] = [shapeOfSchema(constraintSchema), shapeOfSchema(passSchema)];

const folder = new URL("../../../scenes/", import.meta.url);
const scenes = readdirSync(folder).map((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")));

/** Builds a value anew out of what each field of its form shows. A key that has no field is lost. */
function reenter(shape, value) {
  if (value === undefined) return undefined;
  if (shape.type === "union") return reenter(optionOf(shape.options, value), value);
  if (shape.type === "list") return value.map((item) => reenter(shape.item, item));
  if (shape.type === "tuple") return parseTuples(shape, formatTuples(shape, value)).value;
  if (shape.type !== "object") return value;
  return shape.fields.reduce(
    (built, field) => withField(built, field, reenter(field.shape, value[field.key])),
    {},
  );
}

it("shows every constraint and pass of the bundled scenes without losing anything", () => {
  const [constraints, passes] = ["constraints", "passes"].map((key) =>
    scenes.flatMap((scene) => scene[key] ?? []),
  );
  expect([constraints.length > 30, passes.length > 2]).toEqual([true, true]);
  expect(constraints.map((spec) => reenter(constraintShape, spec))).toEqual(constraints);
  expect(passes.map((spec) => reenter(passShape, spec))).toEqual(passes);
});

it("describes every kind of constraint in a sentence, even before it is filled in", () => {
  for (const option of constraintShape.options)
    expect(describeConstraint(classicKit, startingValue(option))).toMatch(
      /^(?!.*(undefined|\[object))[A-Z…].+[.…]$/,
    );
});

it("words constraints, passes and rules plainly", () => {
  const say = (spec) => describeConstraint(classicKit, spec);
  expect(say({ type: "count", tag: "spawn", min: 2, max: 2, per: "region" })).toBe(
    "Exactly 2 of spawn in each region.",
  );
  expect(say({ type: "position", module: ["a", "b"], never: { region: "park" } })).toBe(
    "A or b never stands in park.",
  );
  expect(say({ type: "connected" })).toBe("All floor is connected.");
  expect(describePass({ name: "lights", rules: [{ place: "lamp" }] })).toBe("Adds lights by 1 rule.");
  expect(describeRule({ place: "lamp", notOn: "lawn", aligned: true })).toBe(
    "Lamp stands not on lawn, turned the same way.",
  );
});

it("makes a form for a schema that it has never seen, and refuses one that it cannot show", () => {
  const schema = z.strictObject({
    type: z.literal("moat"),
    width: z.int().min(2),
    wet: z.boolean().optional(),
  });
  expect(startingValue(shapeOfSchema(schema))).toEqual({ type: "moat", width: 2 });
  expect(() => shapeOfSchema(z.record(z.string(), z.number()))).toThrow("A form cannot show");
});

it("keeps the keys that an edit does not touch, in their order, and leaves out what is emptied", () => {
  const spec = { type: "distance", min: 2, tag: "a", to: { tag: "b" } };
  expect(JSON.stringify(withField(spec, { key: "min", isOptional: true }, 3))).toBe(
    JSON.stringify({ ...spec, min: 3 }),
  );
  expect(withField(spec, { key: "to", isOptional: true }, {})).toEqual({
    type: "distance",
    min: 2,
    tag: "a",
  });
});

it("points at the field that is not filled in, inside a union too", () => {
  expect(findSchemaProblem(constraintSchema, { type: "position", tag: "a", only: { region: "" } })).toEqual({
    path: ["only", "region"],
    message: "Fill this in.",
  });
  expect(findSchemaProblem(passSchema, { name: "a", rules: [{ place: [] }] }).path).toEqual([
    "rules",
    0,
    "place",
  ]);
});

it("tells why a kit cannot take a constraint or a pass, in the form's words", async () => {
  const { kit, scene } = await bundled("districts");
  const errorOf = (changes) => findSceneError(kit, { ...scene, ...changes });
  expect(await errorOf({})).toBeUndefined();
  const error = await errorOf({ constraints: [{ type: "count", module: "lake", min: 3, max: 1 }] });
  expect(withFieldLabels(error, ["min", "max"])).toBe("Min is 3, which is more than Max, 1.");
  expect(await errorOf({ passes: [{ name: "lights", rules: [{ place: "lamp", on: "taxi" }] }] })).toContain(
    "taxi",
  );
});

it("states a selection as a box if it fills one", () => {
  const box = boxBetween([1, 0, 1], [2, 0, 3]);
  expect(areaOfCells(box)).toEqual({ from: [1, 0, 1], to: [2, 0, 3] });
  expect(areaOfCells(box.slice(1))).toEqual({ cells: box.slice(1) });
});
