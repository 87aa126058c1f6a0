import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { readScene, writeScene, writeSceneInPieces } from "../../../src/io/scene/scene-file.ts";
import { writeFileAtomically } from "../../../src/node/index.ts";

const sceneOf = (count) => ({
  kit: '\n  "placements": [',
  size: [Math.max(1, count), 1, 1],
  placements: Array.from({ length: count }, (_, x) => ({
    cell: [x, 0, 0],
    module: `"wall" ${x}`,
    turns: x % 4,
    mirrored: x % 2 === 0,
    ...(x % 3 === 0 && { locked: true }),
    ...(x % 5 === 0 && { fallback: true }),
  })),
});

it.each([0, 1, 500, 501, 1200])("writes %i placements, one a line, that read back the same", (count) => {
  const text = writeScene(sceneOf(count));
  expect(readScene(new TextEncoder().encode(text), "a.json")).toEqual(sceneOf(count));
  expect(text.match(/^ {4}\{ "cell": .* \},?$/gm) ?? []).toHaveLength(count);
});

it("saves piece by piece, and leaves the old file whole if a piece fails", async () => {
  const folder = mkdtempSync(join(tmpdir(), "levelwave-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "a.json");
  await writeFileAtomically(file, writeSceneInPieces(sceneOf(1200)));
  function* failing() {
    yield "{";
    throw new Error("No more.");
  }
  await expect(writeFileAtomically(file, failing())).rejects.toThrow("No more.");
  expect(readFileSync(file, "utf8")).toBe(writeScene(sceneOf(1200)));
  expect(readdirSync(folder)).toEqual(["a.json"]);
});
