import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../..", import.meta.url));

/** Builds the static site as `npm run build` does, into a folder of its own. */
export function buildEditor(): { folder: string; remove(): void } {
  const folder = mkdtempSync(join(tmpdir(), "levelwave-editor-"));
  const vite = join(root, "node_modules/vite/bin/vite.js");
  execFileSync(process.execPath, [vite, "build", "--outDir", folder, "--logLevel", "error"], {
    cwd: root,
    env: { ...process.env, NODE_ENV: "production" },
    stdio: "inherit",
  });
  return { folder, remove: () => rmSync(folder, { recursive: true }) };
}
