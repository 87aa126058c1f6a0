import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { runCli } from "../../src/cli/program.ts";

let folder: string;
const textOf = (path) => readFileSync(join(folder, path), "utf8");

async function run(...args) {
  process.exitCode = 0;
  await runCli(args);
  const { exitCode } = process;
  process.exitCode = 0;
  return exitCode;
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "levelwave-init-"));
  for (const stream of ["log", "error"]) vi.spyOn(console, stream).mockImplementation(() => {});
});
afterEach(() => {
  vi.restoreAllMocks();
  rmSync(folder, { recursive: true });
});

it("init starts a project whose scene passes, packs, and passes as a pack", async () => {
  expect(await run("init", folder, "--scene", "classic")).toBe(0);
  expect(textOf("main.ts")).toContain('"/scenes/classic.json"');
  expect(JSON.parse(textOf("public/scenes/classic.json")).$schema).toBe(
    "../../node_modules/levelwave/schemas/scene.schema.json",
  );
  const [scene, pack] = [join(folder, "public/scenes/classic.json"), join(folder, "level.zip")];
  expect([await run("check", scene), await run("pack", scene, "--out", pack)]).toEqual([0, 0]);
  rmSync(join(folder, "public"), { recursive: true });
  expect(await run("check", pack)).toBe(0);
  expect([await run("pack", pack, "--out", pack), await run("pack", pack, "--out", scene)]).toEqual([2, 2]);
});

it("init adds no page to a project that has one, and replaces no file", async () => {
  mkdirSync(join(folder, "public/assets/classic"), { recursive: true });
  for (const path of ["index.html", "public/assets/classic/kit.json"])
    writeFileSync(join(folder, path), "mine");
  expect(await run("init", folder, "--scene", "classic")).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(["index.html", "public"]);
  writeFileSync(join(folder, "public/scenes/classic.json"), "mine");
  expect(await run("init", folder, "--scene", "classic")).toBe(2);
  for (const path of ["index.html", "public/assets/classic/kit.json", "public/scenes/classic.json"])
    expect(textOf(path)).toBe("mine");
});
