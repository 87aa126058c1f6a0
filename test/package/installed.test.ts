import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, sep } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, inject, it } from "vitest";
import { expectStarterToWork, newApp, withPage } from "./browser.ts";
import { binOf, run, withServer, withVite } from "./project.ts";

// A game with nothing but three, and Levelwave from a git URL.

const project = inject("bareProject");
const modules = join(project, "node_modules");
const BLOCK_BYTES = 4096;

/** Without three, and without npm's and Vite's own files. */
const installed = readdirSync(modules, { recursive: true })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => !/^(three(\/|$)|\.)/.test(path));
const read = (path) => readFileSync(join(modules, path), "utf8");

describe("the install", () => {
  it("takes at most 35 MB on disk beside three", () => {
    const blocks = installed.map((path) => Math.ceil(lstatSync(join(modules, path)).size / BLOCK_BYTES));
    expect((blocks.reduce((sum, count) => sum + count) * BLOCK_BYTES) / 1e6).toBeLessThanOrEqual(35);
  });

  it("has no native package", () => {
    const { packages } = JSON.parse(read(".package-lock.json"));
    expect(Object.keys(packages)).toContain("node_modules/recast-navigation");
    expect(
      Object.entries(packages).filter(([, { os, cpu, hasInstallScript }]) => os || cpu || hasInstallScript),
    ).toEqual([]);
    expect(installed.filter((path) => /\.(node|gyp|so|dll|dylib|exe)$/.test(path))).toEqual([]);
  });

  it("imports from Node only in the command line and levelwave/node", () => {
    const importsNode = (path) =>
      ts.preProcessFile(read(path), true, true).importedFiles.some(({ fileName }) => isBuiltin(fileName));
    const importing = installed.filter((path) => /^levelwave\/dist\/.*\.js$/.test(path) && importsNode(path));
    expect(new Set(importing.map((path) => path.split("/")[2]))).toEqual(new Set(["cli", "node"]));
  });

  it("has the docs, with every page and picture that they link to", () => {
    const pages = installed.filter((path) => /^levelwave\/(README|docs\/.*)\.md$/.test(path));
    expect(pages).toContain("levelwave/docs/getting-started.md");
    const targets = pages.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, target]) => join(dirname(page), target)),
    );
    expect(targets.filter((target) => !existsSync(join(modules, target)))).toEqual([]);
  });
});

describe("the command line", () => {
  let app: string;
  const levelwave = (...args) => run(app, binOf(project, "levelwave"), ...args);

  beforeAll(async () => {
    app = await newApp(project, "classic");
  });

  it("generates from a bundled kit, alone and in a pool of workers", async () => {
    const kit = join(project, "node_modules/levelwave/assets/classic/kit.json");
    const report = await levelwave("generate", kit, "--size", "6x1x6", "--out", "level.json", "--json");
    expect(JSON.parse(report).ok).toBe(true);
    expect(JSON.parse(readFileSync(join(app, "level.json"), "utf8")).placements).toHaveLength(36);
    await levelwave("batch", "classic", "--seeds", "1..2", "--workers", "2", "--out", "runs");
    expect(existsSync(join(app, "runs/seed-2.json"))).toBe(true);
  });

  it("gives the same report from a new, a filled, a damaged and an unwritable cache", async () => {
    const folder = join(app, "cache");
    const check = (cache) => {
      const args = ["check", "public/scenes/classic.json", "--json"];
      const env = { ...process.env, LEVELWAVE_CACHE: cache };
      const { status, stdout, stderr } = spawnSync(binOf(project, "levelwave"), args, { cwd: app, env });
      return { status, report: JSON.parse(stdout), stderr: String(stderr) };
    };
    const uncached = check("off");
    expect(uncached).toMatchObject({ status: 0, report: { ok: true }, stderr: "" });
    expect([check(folder), check(folder)]).toEqual([uncached, uncached]);

    const entries = readdirSync(folder).map((name) => join(folder, name));
    expect(entries.length).toBeGreaterThan(1);
    for (const entry of entries) writeFileSync(entry, readFileSync(entry).fill(7, 200, 400));
    expect(check(folder)).toEqual(uncached);
    const warning = expect.stringContaining("could not be cached");
    expect(check(join(entries[0], "below-a-file"))).toEqual({ ...uncached, stderr: warning });
  });

  it("tells its version, and has a baked kit for init to copy", async () => {
    expect((await levelwave("--version")).trim()).toBe(JSON.parse(read("levelwave/package.json")).version);
    expect(existsSync(join(app, "public/assets/classic/kit.baked"))).toBe(true);
  });

  it("serves the editor, with a scene and with the examples", async () => {
    const command = [binOf(project, "levelwave"), "edit", "public/scenes/classic.json", "--port", "0"];
    await withServer(app, command, (url) =>
      withPage(url, async ({ page, downloads, drawsInstances }) => {
        await drawsInstances(100);
        for (const name of ["Examples", "Walkways"]) await page.getByRole("button", { name }).click();
        await page.locator('[aria-current="true"]', { hasText: "Walkways" }).waitFor();
        expect(downloads).toContain(`${url}examples/scenes/walkways.json`);
      }),
    );
  });

  it.each(["dev", "build"])("shows a level from a worker in the app that init starts (vite %s)", (mode) =>
    withVite(inject("project"), app, mode, (url) => withPage(url, expectStarterToWork)),
  );
});
