import { describe, expect, it } from "vitest";
import { z } from "zod";
import { decodeText } from "../../../src/io/text/decode-text.ts";
import { checkFormat } from "../../../src/io/text/file-format.ts";
import { parseJson } from "../../../src/io/text/parse-json.ts";
import { readJson } from "../../../src/io/text/read-json.ts";
import { writeJson } from "../../../src/io/text/write-json.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const read = (text, schema = z.unknown()) => readJson(utf8(text), "kit.json", schema);

describe("decodeText", () => {
  const saved = "{é門\r\nb\rc";
  it.each([
    ["UTF-8", utf8(saved)],
    ["UTF-8 with a mark", utf8(`\uFEFF${saved}`)],
    ["UTF-16LE", Buffer.from(saved, "utf16le")],
    ["UTF-16LE with a mark", Buffer.from(`\uFEFF${saved}`, "utf16le")],
    ["UTF-16BE", Buffer.from(saved, "utf16le").swap16()],
    ["UTF-16BE with a mark", Buffer.from(`\uFEFF${saved}`, "utf16le").swap16()],
  ])("reads %s", (_, bytes) => expect(decodeText(bytes, "a")).toBe("{é門\nb\nc"));

  it("points at the first byte of a code page instead of guessing it", () => {
    expect(() => decodeText(Buffer.from("a\ncafé!", "latin1"), "a.json")).toThrow(
      "a.json:2:4 This is not valid UTF-8",
    );
  });

  it("reads Windows-1252 when the caller allows it", () => {
    expect(decodeText(Uint8Array.of(0x8a, 0xe9, 0x80), "a", { onLegacyEncoding() {} })).toBe("Šé€");
  });
});

describe("readJson", () => {
  const module = z.strictObject({ weight: z.number().min(0), turns: z.enum(["none", "quarter"]).optional() });
  const kit = z.strictObject({ modules: z.record(z.string(), module) });

  it("takes comments and trailing commas", () => {
    expect(read('// a\n{ "a": [1, /* b */ 2,], }').value).toEqual({ a: [1, 2] });
  });

  it.each([
    ["", "kit.json: The file is empty."],
    ['{\n "a": 1\n "b": 2 }', "kit.json:3:2 Broken JSON: a comma is missing."],
    ['{ "a": NaN }', 'kit.json:1:8 Broken JSON: "NaN" is not a number'],
    ['{ "a": [1', "Is the file cut off?"],
    ['{ "a": "C:\\kits" }', "a backslash must be doubled"],
    ['{ "a": 1, "a": 2 }', 'kit.json:1:11 The key "a" appears twice.'],
    ['{ "b": [{ "a": "\\":", "\\u0061"\n: 2 }] }', 'kit.json:1:23 The key "a" appears twice.'],
    ["[".repeat(65) + "]".repeat(65), "kit.json:1:65 Too large: 65 levels of nesting"],
    ["[".repeat(100_000), "kit.json:1:65 Too large: 65 levels of nesting"],
    [
      '{ "modules": { "a": { "wieght": 1 } } }',
      '1:23 modules.a: Unknown key "wieght". Did you mean "weight"?',
    ],
    ['{ "modules": { "a": { "weight": 1, "turns": "quater" } } }', 'Did you mean "quarter"?'],
    ['{ "modules": { "a b": {} } }', '1:16 modules["a b"].weight: Missing. Expected a number.'],
    ['{ "modules": { "a": { "weight": "-1" } } }', "Expected at least 0, but found -1."],
    ['{ "modules": { "a": { "weight": "" } } }', 'Expected a number, but found "".'],
    [
      '{ "modules": { "__proto__": { "weight": [] } } }',
      '1:31 modules["__proto__"].weight: Expected a number',
    ],
  ])("explains fault %#", (text, message) => expect(() => read(text, kit)).toThrow(message));

  it("takes numbers in quotes only where a number is wanted", () => {
    const schema = z.object({
      version: z.literal(1),
      name: z.string(),
      size: z.union([z.int(), z.tuple([z.int(), z.number()])]),
    });
    expect(read('{ "version": "1", "name": "7", "size": ["2", " 0.5"] }', schema).value).toEqual({
      version: 1,
      name: "7",
      size: [2, 0.5],
    });
  });

  it("keeps __proto__ as a name", () => {
    const { modules } = read('{ "modules": { "__proto__": { "weight": "2" } } }', kit).value;
    expect(Object.entries(modules)).toEqual([["__proto__", { weight: 2 }]]);
    expect({}.weight).toBeUndefined();
  });

  it("reports the branch of a union that was meant", () => {
    const rule = z.union([
      z.string(),
      z.strictObject({ pin: z.string() }),
      z.strictObject({ count: z.int(), of: z.string() }),
    ]);
    expect(() => read('{ "count": true, "of": "wall" }', rule)).toThrow(
      "count: Expected a number, but found true.",
    );
    expect(() => read("3", rule)).toThrow("Expected text in quotes or an object, but found 3.");
    const tagged = z.discriminatedUnion(
      "type",
      ["count", "border"].map((type) => z.object({ type: z.literal(type) })),
    );
    expect(() => read('{ "type": "boarder" }', tagged)).toThrow('Did you mean "border"?');
  });

  it("locates later faults", () => {
    const { fail } = read('{\n  "a": [\n    {}, { "b": 1 }\n  ]\n}');
    expect(() => fail(["a", 1, "b"], "No.")).toThrow("kit.json:3:11 No.");
    expect(() => fail(["a", 1, "absent"], "No.")).toThrow("kit.json:3:9 No.");
  });

  it("refuses another format or a later version", () => {
    const format = { format: "levelwave-kit", version: 1 };
    const check = (text) => checkFormat(parseJson(utf8(text), "kit.json"), format);
    expect(() => check('{ "new": 1, "version": 2 }')).toThrow("This is levelwave-kit version 2");
    expect(() => check('{ "format": "levelwave-scene" }')).toThrow('but this is "levelwave-scene"');
  });
});

describe("writeJson", () => {
  it("keeps short values on a line, and chosen lists one item a line", () => {
    const value = { size: [1, 2], skipped: undefined, placements: [{ cell: [0] }, { cell: [1] }], none: [] };
    expect(writeJson(value, { oneItemALine: ["placements", "none"] })).toBe(
      '{\n  "size": [1, 2],\n  "placements": [\n    { "cell": [0] },\n    { "cell": [1] }\n  ],\n  "none": []\n}\n',
    );
  });

  it("writes a Map as an object, whatever its keys", () => {
    const entries = [
      ["__proto__", 1],
      ['a"\n', "x".repeat(200)],
    ];
    expect(Object.entries(parseJson(utf8(writeJson(new Map(entries))), "a").value)).toEqual(entries);
  });
});
