import { cpSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { binOf, checkout, run } from "./project.ts";

// test/release runs this program on the source. The package differs from that in the libraries that are built into it.

const project = inject("project");

const STEPS = `
  import { describe, it } from "vitest";
  const files = import.meta.glob("./test/release/0.1.0/program/*", { eager: true });
  describe.each(Object.entries(files))("%s", (_, steps) => {
    it.each(Object.entries(steps))("%s", (_, step) => step(), 300_000);
  });`;

it("a program written against 0.1.0 runs on the installed package", async () => {
  const folder = mkdtempSync(join(project, "release-"));
  cpSync(join(checkout, "test/release/0.1.0"), join(folder, "test/release/0.1.0"), { recursive: true });
  for (const name of ["scenes", "assets"])
    symlinkSync(join(project, "node_modules/levelwave", name), join(folder, name), "junction");
  writeFileSync(join(folder, "steps.test.js"), STEPS);
  expect(await run(folder, binOf(project, "vitest"), "run")).toMatch(/Tests +(\d+) passed \(\1\)/);
});
