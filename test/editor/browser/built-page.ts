import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, preview } from "vite";
import { launchBrowser } from "./launch-browser.ts";

/** Builds and serves the page in a folder beside this file, and starts a browser for it. */
export async function serveBuiltPage(folder) {
  const outDir = mkdtempSync(join(tmpdir(), `levelwave-${folder}-`));
  const config = {
    configFile: false,
    root: fileURLToPath(new URL(folder, import.meta.url)),
    logLevel: "error",
    build: { outDir, emptyOutDir: true },
    preview: { host: "127.0.0.1", port: 0 },
  };
  await build(config);
  const server = await preview(config);
  const browser = await launchBrowser();
  const close = async () => {
    await browser.close();
    await server.close();
    rmSync(outDir, { recursive: true });
  };
  return { browser, home: server.resolvedUrls.local[0], close };
}
