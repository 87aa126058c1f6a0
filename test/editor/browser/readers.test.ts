import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, expect, it } from "vitest";
import { everyFormat } from "../../io/fixtures/every-format.ts";
import { launchBrowser } from "./launch-browser.ts";
import { readAll } from "./readers/read-all.ts";

const contents = Object.entries(await everyFormat()).map(([path, bytes]) => [path, [...bytes]]);
const outDir = mkdtempSync(join(tmpdir(), "levelwave-readers-"));
let server: PreviewServer;
let browser: Browser;

beforeAll(async () => {
  const config = {
    configFile: false,
    root: fileURLToPath(new URL("readers", import.meta.url)),
    logLevel: "error",
    build: { outDir, emptyOutDir: true },
    preview: { host: "127.0.0.1", port: 0 },
  };
  await build(config);
  server = await preview(config);
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(outDir, { recursive: true });
});

it.each(["page", "worker"])(
  "every format reads and exports in a built %s as in Node, offline",
  async (place) => {
    const [home] = server.resolvedUrls.local;
    const page = await browser.newPage();
    const elsewhere = [];
    await page.context().route(
      (url) => !url.href.startsWith(home),
      (route) => {
        elsewhere.push(route.request().url());
        return route.abort();
      },
    );
    await page.goto(home);
    const result = await page.evaluate(([where, files]) => window.readIn[where](files), [place, contents]);
    expect(result).toBe(await readAll(contents));
    expect(
      JSON.parse(result)
        .folder.models.map(({ name }) => name)
        .join(),
    ).toBe("binary,draco,meshopt,plain,quad,text,tile");
    expect(elsewhere).toEqual([]);
  },
);
