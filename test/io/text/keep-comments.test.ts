import { readFileSync } from "node:fs";
import fc from "fast-check";
import { createScanner, parse } from "jsonc-parser";
import { expect, it } from "vitest";
import { readScene, writeScene } from "../../../src/index.ts";
import { writeJson } from "../../../src/io/text/write-json.ts";
import { keepComments } from "../../../src/tools/index.ts";

const bytesOf = (text) => new TextEncoder().encode(text);
const resave = (bytes, change = () => ({})) => {
  const scene = readScene(bytes, "level.json");
  return keepComments(writeScene({ ...scene, ...change(scene) }), bytes);
};

const SCENE = `// The yard.
/* Ask Ana
   before changing it. */
{ // opening
  "format": "levelwave-scene",
  "version": 1,
  // Not the one in https://example.test/kit
  "kit": "art//kit.json",
  "size": [2 /* east */, 1, /* south */ 2],
  "seed": 7, // the good one
  "requirements": [
    // for the league
    "competitive",
    { "type": "spawns", "count": 2 } // one a team
  ],
  "constraints": [
    // the gate
    { "type": "pin", "cell": [0, 0, 0], "module": "gate" },
    { "type": "pin", "cell": [1, 0, 0], "module": "well" } // the well
    // more to come
  ],
  "placements": [
    { "cell": [0, 0, 0], "module": "gate", "turns": 0, "mirrored": false },
    // by hand
    { "cell": [1, 0, 0], "module": "well", "turns": 0, "mirrored": false }, // deep
    { "cell": [0, 0, 1], "module": "well", /* faces north */ "turns": 1, "mirrored": false }
  ]
}
// The end.
`;
const scene = bytesOf(SCENE);

it("leaves a file as it is when nothing has changed", () => {
  expect(resave(scene)).toBe(SCENE);
});

it.each([
  ["CRLF and a byte-order mark", bytesOf(`\uFEFF${SCENE.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", new Uint8Array(Buffer.from(`\uFEFF${SCENE}`, "utf16le"))],
  ["trailing commas", bytesOf(SCENE.replace("false }\n  ]", "false },\n  ],"))],
])("reads the comments of a file with %s", (_, bytes) => {
  expect(resave(bytes)).toBe(SCENE);
});

it("follows items that are edited, moved, and pushed along by new ones", () => {
  const text = resave(scene, ({ constraints: [gate, well], placements: [first, second, third] }) => ({
    seed: 8,
    size: [3, 1, 2],
    requirements: [{ type: "reachable" }, { type: "spawns", count: 4 }, "competitive"],
    constraints: [{ ...well, cell: [1, 0, 1] }, { ...gate, cell: [2, 0, 0], module: "arch" }, gate],
    placements: [{ ...second, cell: [2, 0, 1] }, first, third, { ...second, module: "tree" }],
  }));
  for (const part of [
    '"size": [3 /* east */, 1, /* south */ 2],\n  "seed": 8, // the good one\n',
    '{ "type": "spawns", "count": 4 }, // one a team\n    // for the league\n    "competitive"\n',
    '"cell": [1, 0, 1], "module": "well" }, // the well\n',
    '// the gate\n    { "type": "pin", "cell": [0, 0, 0], "module": "gate" }\n    // more to come\n',
    '// by hand\n    { "cell": [1, 0, 0], "module": "tree", "turns": 0, "mirrored": false } // deep\n',
  ])
    expect(text).toContain(part);
  expect(text).not.toContain("removed");
});

it("keeps a comment whose key or item is gone, and says what it was about", () => {
  const text = resave(scene, ({ constraints, placements }) => ({
    seed: undefined,
    constraints: constraints.slice(1),
    placements: placements.toSpliced(1, 1),
  }));
  expect(text).toContain('  // About "seed", which was removed:\n  // the good one\n  "requirements"');
  expect(text).toContain(
    '// About { "type": "pin", "cell": [0, 0, 0], "module": "gate" }, which was removed:\n    // the gate\n',
  );
  expect(text).toContain("which was removed:\n    // by hand\n    // deep\n");
  expect(resave(bytesOf(text))).toBe(text);
});

it("follows a renamed room, and keeps a placement on one line", () => {
  const original = bytesOf(`{ "format": "levelwave-scene", "version": 2, "kit": "k", "size": [9, 1, 9],
    "roomGraph": { "rooms": [{ "id": "a" }, {
      "id": "hall",
      "size": [3, 4], // fits the table
      "shape": "irregular"
    }], "links": [] },
    "placements": [{
      "cell": [0, 0, 0],
      "module": "gate" // oak
    }] }`);
  const text = resave(original, ({ roomGraph }) => ({
    roomGraph: { ...roomGraph, rooms: [{ ...roomGraph.rooms[1], id: "mess" }, roomGraph.rooms[0]] },
  }));
  expect(text).toContain('"id": "mess",\n        "size": [3, 4], // fits the table\n');
  expect(text).toContain(
    '// oak\n    { "cell": [0, 0, 0], "module": "gate", "turns": 0, "mirrored": false }\n',
  );
});

it("follows an item that is rewritten where it stands", () => {
  const text = keepComments(
    writeJson([{ id: "a" }, { id: "mess" }]),
    bytesOf('[{"id": "a"}, /* B */ {"id": "b"}]'),
  );
  expect(text).toBe('[\n  { "id": "a" },\n  /* B */ { "id": "mess" }\n]\n');
});

it("changes no value and loses no comment, wherever the comments stand and whatever is saved", () => {
  const value = fc.dictionary(fc.constantFrom("a", "b", "placements"), fc.jsonValue({ maxDepth: 3 }));
  const styles = fc.array(fc.constantFrom("", "", "", "\n", "// #\n", "/* # */", "\n// #\n", "/* #\n*/"), {
    minLength: 1,
  });
  fc.assert(
    fc.property(value, value, styles, (before, changes, gaps) => {
      const plain = JSON.stringify(before);
      const scanner = createScanner(plain);
      let [original, count] = ["", 0];
      while (scanner.getPosition() < plain.length) {
        scanner.scan();
        original += plain.slice(scanner.getTokenOffset(), scanner.getPosition());
        original += gaps[count % gaps.length].replace("#", `note-${count++}.`);
      }
      const saved = writeJson({ ...before, ...changes });
      const text = keepComments(saved, bytesOf(original));
      const errors = [];
      expect([parse(text, errors), errors]).toEqual([parse(saved), []]);
      const notes = (source) => (source.match(/note-\d+\./g) ?? []).sort();
      expect(notes(text)).toEqual(notes(original));
    }),
    { seed: 18, numRuns: 300 },
  );
});

it("keeps a comment on every placement of the bomb map", () => {
  const plain = readFileSync(new URL("../../../scenes/bomb.json", import.meta.url), "utf8");
  const commented = plain.replace(/^ {4}\{ "cell": (\[.*?\]).*$/gm, "$& // at $1");
  const text = resave(bytesOf(commented), ({ placements }) => ({ placements: placements.toReversed() }));
  const lines = text.split("\n").filter((line) => line.startsWith('    { "cell"'));
  expect(lines).toHaveLength(JSON.parse(plain).placements.length);
  expect(lines.filter((line) => !/"cell": (\[.*?\]).* \/\/ at \1$/.test(line))).toEqual([]);
});
