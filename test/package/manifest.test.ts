import { cpSync, mkdtempSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { binOf, checkout, run } from "./project.ts";

it("publint has nothing to say", async () => {
  expect(await run(checkout, binOf(checkout, "publint"), "run", inject("tarball"), "--strict")).toContain(
    "All good",
  );
});

it("arethetypeswrong finds no problem for an ES module", async () => {
  const report = await run(checkout, binOf(checkout, "attw"), inject("tarball"), "--profile", "esm-only");
  expect(report).toContain("levelwave/react");
});

it("the examples compile against the installed types", async () => {
  const folder = mkdtempSync(join(inject("project"), "types-"));
  cpSync(join(checkout, "examples"), folder, { recursive: true });
  const flags =
    "--noEmit --strict --skipLibCheck --allowImportingTsExtensions --jsx react-jsx --module preserve --target es2023";
  const errors = await run(
    folder,
    binOf(inject("project"), "tsc"),
    ...flags.split(" "),
    "three/main.ts",
    "bots/main.tsx",
    "endless/main.ts",
  );
  expect(errors).toBe("");
});

it("every entry point loads in Node", async () => {
  const names = ["", "/solver", "/tools", "/three", "/react", "/node"].map((path) => `levelwave${path}`);
  const script = `for (const name of ${JSON.stringify(names)}) console.log(Object.keys(await import(name)).length > 0)`;
  expect(await run(inject("project"), process.execPath, "--input-type=module", "--eval", script)).toBe(
    "true\n".repeat(names.length),
  );
});
