import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { newApp, withPage } from "./browser.ts";
import { binOf, checkout, run, withVite } from "./project.ts";

const project = inject("project");
const blocks = [...readFileSync(join(checkout, "README.md"), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)].map(
  ([, language, code]) => ({ language, code }),
);
const samples = blocks.filter(({ language }) => /^[jt]sx?$/.test(language));
const commands = blocks
  .filter(({ language }) => /^(sh|bash)$/.test(language))
  .flatMap(({ code }) => code.split("\n"))
  .filter((line) => /^npx levelwave (?!edit)/.test(line));

const PAGE =
  '<link rel="icon" href="data:,"><body style="height: 100vh"><div style="height: 100%"></div><script type="module" src="./main.js"></script>';

/** What a game has already: a scene, a camera and a renderer, or a React root. */
const threeHost = (file) => `
  import { PerspectiveCamera, Scene, WebGLRenderer } from "three";
  Object.assign(window, { scene: new Scene(), camera: new PerspectiveCamera() });
  await import("./${file}");
  new WebGLRenderer().render(scene, camera);`;
const reactHost = (file) => `
  import { createElement } from "react";
  import { createRoot } from "react-dom/client";
  import * as sample from "./${file}";
  createRoot(document.querySelector("div")).render(createElement(Object.values(sample)[0]));`;

it("the README has commands, and samples for three.js and for React", () => {
  expect(commands).not.toEqual([]);
  for (const entry of ["levelwave/three", "levelwave/react"])
    expect(samples.map(({ code }) => code).join()).toContain(entry);
});

it("its commands succeed, in order, in a new folder", async () => {
  const folder = mkdtempSync(join(project, "commands-"));
  cpSync(join(checkout, "assets", "keep"), join(folder, "my-download"), { recursive: true });
  for (const line of commands)
    await run(folder, "sh", "-c", line.replace("npx levelwave", JSON.stringify(binOf(project, "levelwave"))));
});

it.each(samples)("its $language sample runs (%#)", async ({ language, code }) => {
  const app = await newApp(project, "arena");
  const isTest = code.includes('"vitest"');
  const file = `sample${isTest ? ".test" : ""}.${language}`;
  writeFileSync(join(app, file), code);
  if (isTest) return void (await run(app, binOf(project, "vitest"), "run", "--testTimeout", "300000"));
  if (code.includes('"levelwave/node"')) return void (await run(app, binOf(checkout, "tsx"), file));
  writeFileSync(join(app, "index.html"), PAGE);
  writeFileSync(join(app, "main.js"), language.endsWith("x") ? reactHost(file) : threeHost(file));
  await withVite(project, app, "build", (url) => withPage(url, ({ drawsInstances }) => drawsInstances(1)));
});
