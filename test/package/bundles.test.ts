import { cpSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { expect, inject, it } from "vitest";
import { tile, toGlb } from "../io/fixtures/gltf.ts";
import { newApp, withPage } from "./browser.ts";
import { binOf, checkout, run, withVite } from "./project.ts";

const project = inject("project");
const pageOf = (name) => join(checkout, "test/package/pages", name);

it.each(["levelwave/solver", "levelwave"])(
  "the solver from %s adds at most 20 kB gzipped, and no other package",
  async (entry) => {
    const root = mkdtempSync(join(project, "solver-"));
    const input = join(root, "main.js");
    writeFileSync(
      input,
      `import { Grid, Rules, Solver, solve } from "${entry}"; window.kept = [Grid, Rules, Solver, solve];`,
    );
    const { output } = await build({
      root,
      configFile: false,
      logLevel: "error",
      build: { write: false, rolldownOptions: { input } },
    });
    const chunks = output.filter(({ type }) => type === "chunk");
    const used = chunks.flatMap(({ modules }) =>
      Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
    );
    expect(used.some((id) => id.endsWith("solver/wave.js"))).toBe(true);
    expect(used.filter((id) => /node_modules\/(?!levelwave\/)|\/vendor\//.test(id))).toEqual([]);
    expect(output).toHaveLength(1);
    expect(gzipSync(output[0].code).length).toBeLessThanOrEqual(20_000);
  },
);

it("a game that shows a saved scene downloads no WebAssembly, until it wants a navmesh", async () => {
  const app = await newApp(project, "arena", pageOf("saved"));
  await withVite(project, app, "build", (url) =>
    withPage(url, async ({ page, downloads, drawsInstances }) => {
      const bodies = () =>
        downloads.map((address) =>
          readFileSync(join(app, "dist", new URL(address).pathname.replace(/\/$/, "/index.html"))),
        );
      // A module may also lie encoded in a script, which then has to instantiate it.
      const withWasm = () =>
        bodies().filter((body) =>
          /^\0asm|AGFzbQ|WebAssembly\.(instantiate|compile|Module)/.test(body.toString("latin1")),
        );
      await drawsInstances(100);
      expect(withWasm().length).toBe(0);
      await page.evaluate("addNavmesh()");
      expect(withWasm().length).toBe(1);
    }),
  );
});

it("a seed gives the same level and report in Node and in Chromium", async () => {
  const app = await newApp(project, "classic", pageOf("same-level"));
  for (const folder of ["scenes", "assets"])
    cpSync(join(project, "node_modules/levelwave", folder), join(app, "public", folder), { recursive: true });
  const names = readdirSync(join(app, "public/scenes"))
    .filter((name) => name.endsWith(".json"))
    .map((name) => name.slice(0, -5));
  const script = `
    import { loadScene } from "levelwave";
    import { diskFiles } from "levelwave/node";
    import { levelsOf } from "./levels.js";
    const open = (name) => loadScene(diskFiles, "public/scenes/" + name + ".json");
    console.log(JSON.stringify(await levelsOf(open, ${JSON.stringify(names)})));`;
  const inNode = JSON.parse(await run(app, process.execPath, "--input-type=module", "--eval", script));
  const query = new URLSearchParams(names.map((name) => ["scene", name]));
  const inChromium = await withVite(project, app, "build", (url) =>
    withPage(`${url}?${query}`, ({ result }) => result()),
  );
  expect([...names, "chunk"].filter((name) => !inNode[name] || inChromium[name] !== inNode[name])).toEqual(
    [],
  );
});

it.each(["dev", "build"])(
  "compressed meshes load, and show their texture also from a .three.json (vite %s)",
  async (mode) => {
    const app = await newApp(project, "classic", pageOf("textures"));
    for (const name of ["draco", "meshopt"])
      writeFileSync(join(app, "public", `${name}.glb`), await toGlb(tile(), name));
    await run(app, binOf(project, "levelwave"), "generate", "public/draco.glb", "--size", "1x1x1");
    const colours = await withVite(project, app, mode, (url) =>
      withPage(url, ({ result }) => result(), { drawsPixels: true }),
    );
    expect(colours).toEqual(Array(4).fill([200, 30, 30].map((value) => expect.closeTo(value, -1.3))));
  },
);
