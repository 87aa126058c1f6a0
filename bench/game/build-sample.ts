import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";

export interface ServedSample {
  readonly url: string;
  close(): Promise<void>;
}

const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script><body>';

/**
 * Sets up the README's sample as its reader would, with the Levelwave that is built in `checkout`, and serves its Vite
 * build. `edit` may change the sample, and `initArguments` go to `levelwave init`.
 *
 * Every version gets today's text. The release's own has the same calls and a collider, but no scene or renderer.
 */
export async function serveSample(
  checkout: string,
  edit: (sample: string) => string,
  initArguments: readonly string[] = [],
): Promise<ServedSample> {
  const root = mkdtempSync(join(tmpdir(), "levelwave-sample-"));
  mkdirSync(join(root, "node_modules"));
  symlinkSync(checkout, join(root, "node_modules/levelwave"), "junction");
  symlinkSync(join(checkout, "node_modules/three"), join(root, "node_modules/three"), "junction");
  const readme = readFileSync(new URL("../../README.md", import.meta.url), "utf8");
  const sample = /```js\n(import \{ loadLevel .*?)```/s.exec(readme)?.[1];
  if (!sample) throw new Error("The README has no sample.");
  writeFileSync(join(root, "index.html"), PAGE);
  writeFileSync(join(root, "main.js"), edit(sample));
  execFileSync(process.execPath, [join(checkout, "dist/cli/main.js"), "init", ...initArguments], {
    cwd: root,
  });

  const config = {
    root,
    configFile: false,
    logLevel: "error",
    preview: { host: "127.0.0.1", port: 0 },
  } as const;
  await build(config);
  const server = await preview(config);
  return {
    url: server.resolvedUrls?.local[0] ?? "",
    async close() {
      await server.close();
      rmSync(root, { recursive: true });
    },
  };
}
