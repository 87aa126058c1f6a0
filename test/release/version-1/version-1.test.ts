import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, it, vi } from "vitest";
import { runCli } from "../../../src/cli/program.ts";
import { loadScene, writeScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";
import { meaningOf } from "./meaning.ts";
import { vocabularyOf } from "./vocabulary.ts";

// Users have files like those in files/. Never edit or regenerate them: if a test here fails, mend the code.
const frozen = fileURLToPath(new URL("files", import.meta.url));
const jsonOf = (path) => JSON.parse(readFileSync(path, "utf8"));

it.each(Object.entries(jsonOf(join(frozen, "meanings.json"))))(
  "%s opens, means the same, and loses nothing when saved",
  async (name, meaning) => {
    const open = await loadScene(diskFiles, join(frozen, name));
    expect(await meaningOf(open)).toEqual(meaning);
    expect(JSON.parse(writeScene(open.scene))).toMatchObject(jsonOf(open.file));
  },
);

it.each(["kit", "scene"])("the %s format still has every key and value of version 1", (format) => {
  const today = new Set(
    vocabularyOf(jsonOf(new URL(`../../../schemas/${format}.schema.json`, import.meta.url))),
  );
  const promised = readFileSync(join(frozen, `${format}-vocabulary.txt`), "utf8")
    .trim()
    .split(/\r?\n/);
  expect(promised.filter((word) => !today.has(word))).toEqual([]);
});

describe("a file of a later version", () => {
  const folder = mkdtempSync(join(tmpdir(), "levelwave-later-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  cpSync(frozen, folder, { recursive: true });
  const [scene, kit, user] = ["constraints.json", "hex.kit.json", "hex.json"].map((name) =>
    join(folder, name),
  );
  const laterVersion = { [scene]: 3, [kit]: 3 };
  for (const file of [scene, kit])
    writeFileSync(file, JSON.stringify({ ...jsonOf(file), version: laterVersion[file], novelty: true }));

  it.each([
    ["a scene to generate", scene, ["generate", scene, "--out", scene]],
    ["a scene to check", scene, ["check", scene]],
    ["a scene to export", scene, ["export", scene, "--out", join(folder, "a.glb")]],
    ["a scene to pack", scene, ["pack", scene, "--out", join(folder, "a.zip")]],
    ["a kit to write down", kit, ["kit", kit, "--out", kit]],
    ["a scene's kit", kit, ["generate", user, "--out", user]],
  ])("is refused by name and left untouched: %s", async (_, file, args) => {
    const contents = () => [scene, kit, user].map((path) => readFileSync(path, "utf8"));
    const before = contents();
    const printed = [];
    for (const stream of ["log", "error"])
      vi.spyOn(console, stream).mockImplementation((text) => printed.push(text));
    await runCli(args);
    const { exitCode } = process;
    process.exitCode = 0;
    vi.restoreAllMocks();
    expect([exitCode, contents()]).toEqual([2, before]);
    expect(printed.join("\n")).toContain(file);
    expect(printed.join("\n")).toContain(`version ${laterVersion[file]}`);
  });
});
