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

it("every entry point loads in Node", async () => {
  const names = ["", "/solver", "/tools", "/three", "/react", "/node"].map((path) => `levelwave${path}`);
  const script = `for (const name of ${JSON.stringify(names)}) console.log(Object.keys(await import(name)).length > 0)`;
  expect(await run(inject("project"), process.execPath, "--input-type=module", "--eval", script)).toBe(
    "true\n".repeat(names.length),
  );
});

it("the single file has every export of the entry points that it stands for", async () => {
  const script = `
    const single = await import("./node_modules/levelwave/dist/levelwave.min.js");
    for (const entry of ["levelwave", "levelwave/solver", "levelwave/three"])
      console.log(Object.keys(await import(entry)).filter((name) => !(name in single)));`;
  expect(await run(inject("project"), process.execPath, "--input-type=module", "--eval", script)).toBe(
    "[]\n".repeat(3),
  );
});
