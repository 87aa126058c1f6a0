import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, inject, it } from "vitest";
import * as deprecated from "../../src/deprecated.ts";
import * as root from "../../src/index.ts";
import * as moved from "../../src/moved.ts";
import { binOf, run } from "./project.ts";

const project = inject("project");
const names = Object.keys(root).filter((name) => !(name in moved || name in deprecated));

/** What an example may use without declaring it. */
const PRELUDE = `
  import { ${names.join(", ")} } from "levelwave";
  import type { Kit, Level, SceneDocument } from "levelwave";
  import { diskFiles, writeFileAtomically } from "levelwave/node";
  import { LevelObject } from "levelwave/three";
  import { Object3D, Vector3 } from "three";
  declare const kit: Kit, scene: SceneDocument, level: Level;`;

/** The examples as a user's code editor finds them: in the installed declarations. */
function installedExamples() {
  const entry = join(project, "node_modules/levelwave/dist/index.d.ts");
  const program = ts.createProgram([entry], { module: ts.ModuleKind.Preserve, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  return names.map((name) => {
    const symbol = checker.getAliasedSymbol(exported.find((each) => each.name === name));
    const tag = symbol.getJsDocTags(checker).find((each) => each.name === "example");
    return { name, code: ts.displayPartsToString(tag?.text) };
  });
}

it("every value of the root has an example that uses it and compiles", async () => {
  const examples = installedExamples();
  expect(examples.filter(({ name, code }) => !code.includes(name))).toEqual([]);

  const folder = mkdtempSync(join(project, "api-examples-"));
  writeFileSync(
    join(folder, "main.ts"),
    [PRELUDE, ...examples.map(({ code }) => `{\n${code}\n}`)].join("\n"),
  );
  const flags = "--noEmit --strict --skipLibCheck --module preserve --target es2023".split(" ");
  expect(await run(folder, binOf(project, "tsc"), ...flags, "main.ts")).toBe("");
});
