import { cpSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import ts from "typescript";
import { beforeAll, expect, inject, it } from "vitest";
import * as deprecated from "../../src/deprecated.ts";
import * as root from "../../src/index.ts";
import * as moved from "../../src/moved.ts";
import { checkout } from "./project.ts";
import { isScript, readBlocks } from "./samples.ts";

const project = inject("project");
const folder = mkdtempSync(join(project, "types-"));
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

/** Each sample as a file of its own, with nothing added but empty lines, so that an error has the page's line number. */
function writeDocSamples() {
  const installed = join(project, "node_modules/levelwave");
  const docs = readdirSync(join(installed, "docs")).filter((name) => name.endsWith(".md"));
  for (const page of ["README.md", ...docs.map((name) => `docs/${name}`)])
    for (const { language, code, line } of readBlocks(join(installed, page)).filter(isScript)) {
      const name = `doc-${basename(page)}-${line}.${language.endsWith("x") ? "tsx" : "ts"}`;
      writeFileSync(join(folder, name), "\n".repeat(line - 1) + code);
    }
}

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  moduleDetection: "force",
  module: "preserve",
  target: "es2023",
  jsx: "react-jsx",
  types: ["node"],
};

let examples: { name: string; code: string }[];
let program: ts.Program;

// One program for all the tests, since most of the time goes into reading the types of three and React.
beforeAll(() => {
  examples = installedExamples();
  writeFileSync(join(folder, "api.ts"), [PRELUDE, ...examples.map(({ code }) => `{\n${code}\n}`)].join("\n"));
  writeDocSamples();
  cpSync(join(checkout, "examples"), join(folder, "examples"), { recursive: true });
  cpSync(join(checkout, "test/release/0.1.0"), join(folder, "release"), { recursive: true });
  const config = { compilerOptions: OPTIONS, exclude: ["examples/vite.config.ts"] };
  const { fileNames, options } = ts.parseJsonConfigFileContent(
    config,
    ts.sys,
    folder,
    {},
    join(folder, "tsconfig.json"),
  );
  program = ts.createProgram(fileNames, options);
});

/** Of the files whose paths start so. */
function expectNoErrors(start) {
  const files = program
    .getSourceFiles()
    .filter(({ fileName }) => relative(folder, fileName).startsWith(start));
  expect(files.length).toBeGreaterThan(0);
  const errors = files.flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  expect(
    ts.formatDiagnostics(errors, { ...ts.createCompilerHost({}), getCurrentDirectory: () => folder }),
  ).toBe("");
}

it("every value of the root has an example that uses it and compiles", () => {
  expect(examples.filter(({ name, code }) => !code.includes(name))).toEqual([]);
  expectNoErrors("api.ts");
});

it("every sample in the installed docs compiles by itself, in strict mode", () => expectNoErrors("doc-"));

it("the examples compile against the installed types", () => expectNoErrors("examples"));

it("a program written against 0.1.0 compiles against them", () => expectNoErrors("release"));
