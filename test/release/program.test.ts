import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";

// The files in 0.1.0/ are frozen. Never edit them: if a test in this folder fails, mend the code.

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const released = JSON.parse(readFileSync(here("0.1.0/exports.json"), "utf8"));

describe("a program written against 0.1.0", () => {
  let program: ts.Program;
  let files: ts.SourceFile[];
  beforeAll(() => {
    const { config } = ts.readConfigFile(here("tsconfig.json"), ts.sys.readFile);
    const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, here("."));
    program = ts.createProgram(fileNames, options);
    files = fileNames.map((name) => program.getSourceFile(name));
  });

  it("compiles", () => {
    // Its own files alone, since `npm run lint` checks the library's.
    const diagnostics = [
      ...program.getOptionsDiagnostics(),
      ...program.getGlobalDiagnostics(),
      ...files.flatMap((file) => program.getSyntacticDiagnostics(file)),
      ...files.flatMap((file) => program.getSemanticDiagnostics(file)),
    ];
    expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({}))).toBe("");
  });

  it("uses nothing marked @internal, which the package's declarations leave out", () => {
    const checker = program.getTypeChecker();
    const symbolOf = (name) => {
      const { parent } = name;
      if (ts.isImportSpecifier(parent))
        return checker.getAliasedSymbol(checker.getSymbolAtLocation(parent.name));
      if (ts.isBindingElement(parent)) return checker.getTypeAtLocation(parent.parent).getProperty(name.text);
      if (ts.isObjectLiteralExpression(parent.parent) && parent.name === name)
        return checker.getContextualType(parent.parent)?.getNonNullableType().getProperty(name.text);
      return ts.isPropertyAccessExpression(parent) ? checker.getSymbolAtLocation(name) : undefined;
    };
    const isInternal = (node) =>
      node.getSourceFile().isDeclarationFile === false && ts.isInternalDeclaration(node);
    const internal = [];
    const visit = (node) => {
      if (ts.isIdentifier(node) && symbolOf(node)?.declarations?.some(isInternal)) internal.push(node.text);
      ts.forEachChild(node, visit);
    };
    for (const file of files) visit(file);
    expect(internal).toEqual([]);
  });

  it.each(Object.keys(released))("imports every export of %s", (entry) => {
    const imported = files
      .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))
      .filter(({ moduleSpecifier }) => moduleSpecifier.text === entry)
      .flatMap(({ importClause }) => importClause.namedBindings.elements)
      .map(({ propertyName, name }) => (propertyName ?? name).text);
    expect([...new Set(imported)].sort()).toEqual(released[entry]);
  });
});

describe.each(Object.entries(import.meta.glob("./0.1.0/program/*", { eager: true })))("%s", (_, steps) => {
  it.each(Object.entries(steps))("runs %s", (_, step) => step());
});
