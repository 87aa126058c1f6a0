import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const RELEASE_COMMIT = "3e462e8";
const PROJECT = fileURLToPath(new URL("..", import.meta.url));

const runIn = (cwd: string, command: string, ...args: string[]): void => {
  execFileSync(command, args, { cwd, stdio: "pipe", shell: process.platform === "win32" });
};

/** The folder of the latest release, built. It is kept among the temporary files, since installing takes a while. */
export function buildRelease(): string {
  const folder = join(tmpdir(), `levelwave-${RELEASE_COMMIT}`);
  const isBuilt = join(folder, ".built");
  if (existsSync(isBuilt)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  runIn(PROJECT, "git", "archive", "--output", join(folder, "source.tar"), RELEASE_COMMIT);
  runIn(folder, "tar", "-xf", "source.tar");
  runIn(folder, "npm", "ci");
  writeFileSync(isBuilt, "");
  return folder;
}

let isTodayBuilt = false;

/** The folder of this checkout, built. */
export function buildToday(): string {
  if (!isTodayBuilt) runIn(PROJECT, "npm", "run", "build");
  isTodayBuilt = true;
  return PROJECT;
}
