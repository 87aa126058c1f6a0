import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";
import { runCli } from "../../src/cli/program.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Runs a command in this process, which spares each test the start of another. A bug's exception is let through. */
export async function levelwave(...args) {
  const printed = { stdout: "", stderr: "" };
  const into = (stream, ending) => (text) => {
    printed[stream] += text + ending;
    return true;
  };
  const spies = [
    vi.spyOn(console, "log").mockImplementation(into("stdout", "\n")),
    vi.spyOn(console, "error").mockImplementation(into("stderr", "\n")),
    vi.spyOn(process.stdout, "write").mockImplementation(into("stdout", "")),
    vi.spyOn(process.stderr, "write").mockImplementation(into("stderr", "")),
  ];
  try {
    await runCli(args);
    return { code: process.exitCode ?? 0, ...printed };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

/** A folder for one test, with the classic kit in "kit". `at` gives a path in it, and `scene` writes a scene there. */
export function project() {
  const folder = mkdtempSync(join(tmpdir(), "levelwave cli "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const at = (path) => join(folder, path);
  cpSync(join(ROOT, "assets/classic"), at("kit"), { recursive: true });
  const scene = (name, settings = {}) => {
    const usual = { format: "levelwave-scene", version: 1, kit: "kit/kit.json", size: [4, 1, 4] };
    writeFileSync(at(name), JSON.stringify({ ...usual, ...settings }));
    return at(name);
  };
  return { at, scene };
}
