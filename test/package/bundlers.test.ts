import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, it } from "vitest";
import { withPage } from "./browser.ts";
import { binOf, checkout, runLine, withServer, withSite } from "./project.ts";
import { commandsOf, isScript, readBlocks } from "./samples.ts";

// The README's samples, built with the commands and the pages that docs/bundlers.md gives.

const project = inject("project");
const readme = readBlocks(join(checkout, "README.md"));
const guide = readBlocks(join(checkout, "docs/bundlers.md"));

const sampleOf = (entry) => readme.filter(isScript).find(({ code }) => code.includes(`"${entry}"`)).code;
const [threeSample, reactSample] = ["levelwave/three", "levelwave/react"].map(sampleOf);
const commandFor = (blocks, start) => commandsOf(blocks).find((line) => line.startsWith(`npx ${start}`));

/** Terser takes several times as long as the rest of the build. */
const WITHOUT_TERSER = "--no-optimization-minimize";
const VITE_CONFIG = { "vite.config.js": guide.find(isScript).code };
const ICON = '<link rel="icon" href="data:,">';
const pageFor = (script, how = 'type="module"') =>
  `${ICON}<body style="height: 100vh"><script ${how} src="${script}"></script>`;

/** A new folder in the project, with these files and the scene that the README's `init` copies. */
async function newGame(files) {
  const folder = mkdtempSync(join(project, "game-"));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  await runLine(project, folder, commandFor(readme, "levelwave init"));
  return folder;
}

const build = (folder, bundler) => runLine(project, folder, commandFor(guide, bundler));

/** A script for the page, after which `fetch` adds `text` to the end of a file. */
const appendingTo = (file, text) => `{
  const fetchAsItIs = fetch;
  window.fetch = async (url, options) => {
    const response = await fetchAsItIs(url, options);
    if (!String(url).endsWith("/${file}")) return response;
    return new Response(new Blob([await response.blob(), ${JSON.stringify(text)}]));
  };
}`;

/** The sample's kit is baked, so the generator's worker opens it too. `worker` matches its address. */
const expectOneWorker = (url, worker) =>
  withPage(url, async ({ showsLevel, workers }) => {
    await showsLevel();
    expect(workers).toEqual([expect.stringMatching(worker)]);
  });

/** A page cannot tell that a kit file with a comment is baked, so it also starts the reader. */
const expectBothWorkers = (url, worker, initScript = appendingTo("kit.json", "// A comment")) =>
  withPage(
    url,
    async ({ showsLevel, workers }) => {
      await showsLevel();
      expect(workers).toEqual([expect.stringMatching(worker), expect.stringMatching(worker)]);
    },
    { initScript },
  );

it("the README has two samples, and both are built here", () => {
  expect(readme.filter(isScript).map(({ code }) => code)).toEqual([threeSample, reactSample]);
});

it("Vite", async () => {
  const game = await newGame({ "index.html": pageFor("./main.js"), "main.js": threeSample, ...VITE_CONFIG });
  expect((await build(game, "vite build")).stderr).toBe("");
  await withSite(join(game, "dist"), async (url) => {
    await expectOneWorker(url, /^http:/);
    // The baked kit is now out of date, and only the reader can build it again.
    await expectBothWorkers(url, /^http:/, appendingTo("arena.glb", "    "));
  });
});

it("Vite, with React", async () => {
  const game = await newGame({
    "index.html": pageFor("./main.jsx"),
    "game.jsx": reactSample,
    "main.jsx": `
      import { createRoot } from "react-dom/client";
      import { Game } from "./game.jsx";
      createRoot(document.body).render(<Game />);`,
    ...VITE_CONFIG,
  });
  expect((await build(game, "vite build")).stderr).toBe("");
  await withSite(join(game, "dist"), (url) => expectOneWorker(url, /^http:/));
});

// The page names no charset, so its classic script is not read as UTF-8.
it("webpack", async () => {
  const game = await newGame({
    "public/index.html": pageFor("/build/main.js", "defer"),
    "src/index.js": threeSample,
  });
  const { stdout } = await runLine(project, game, `${commandFor(guide, "webpack")} ${WITHOUT_TERSER}`);
  expect(stdout).toContain("compiled successfully");
  await withSite(join(game, "public"), (url) => expectBothWorkers(url, /^http:/));
});

it("esbuild", async () => {
  const game = await newGame({ "public/index.html": pageFor("/build/main.js"), "main.js": threeSample });
  const { stderr } = await build(game, "esbuild");
  expect(stderr).not.toMatch(/warning/i);
  await withSite(join(game, "public"), (url) => expectBothWorkers(url, /^blob:/));
});

it("Next.js, with and without React Three Fiber", async () => {
  const game = await newGame({
    "app/layout.jsx": `
      export const metadata = { icons: "data:," };
      export default ({ children }) => <html><body style={{ height: "100vh" }}>{children}</body></html>;`,
    "app/game.jsx": `"use client";\n${reactSample}`,
    "app/page.jsx": 'export { Game as default } from "./game.jsx";',
    "app/three/main.js": threeSample,
    "app/three/page.jsx": `
      "use client";
      import { useEffect } from "react";
      export default function Page() {
        useEffect(() => void import("./main.js"), []);
      }`,
  });
  // On a CI server, Next.js warns about any project that has no cache folder.
  mkdirSync(join(game, ".next/cache"), { recursive: true });
  const { stdout, stderr } = await build(game, "next build");
  expect(stdout + stderr).not.toMatch(/warning|⚠/i);
  const start = [binOf(project, "next"), "start", "--hostname", "127.0.0.1", "--port", "0"];
  await withServer(game, start, async (url) => {
    await expectOneWorker(url, /^http:/);
    await expectBothWorkers(`${url}/three`, /^http:/);
  });
});

it("a plain page", async () => {
  const page = guide.find(({ language }) => language === "html").code;
  const game = await newGame({
    "public/index.html": ICON + page,
    "public/main.js": threeSample,
    "app/empty": "",
  });
  symlinkSync(join(project, "node_modules"), join(game, "node_modules"), "junction");
  await runLine(
    project,
    game,
    commandsOf(guide).find((line) => line.startsWith("cp ")),
  );
  await withSite(join(game, "public"), (url) => expectBothWorkers(url, /^blob:/));
});
