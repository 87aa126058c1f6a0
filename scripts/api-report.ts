import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import ts from "typescript";
import { plainTypes } from "./plain-types.ts";

// Writes api/*.api.md, the public surface of each entry point. With --check, fails if they are out of date.

const root = fileURLToPath(new URL("..", import.meta.url));
/** Inside the project, so that the declarations find their packages. */
const scratch = join(root, ".api-declarations");
const ENTRY_POINTS = {
  levelwave: "index",
  solver: "solver/index",
  tools: "tools/index",
  three: "three/index",
  react: "react/index",
  node: "node/index",
};
const sourceOf = (entry: string): string => join(root, "src", `${entry}.ts`);

/** Names that have moved are reported once, at their new entry point. test/release holds the root to exporting them. */
function withoutMoved(declarations: string): string {
  return declarations.replace('export * from "./moved.ts";', "");
}

function createProgram(): ts.Program {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, stableTypeOrdering: true };
  return ts.createProgram(Object.values(ENTRY_POINTS).map(sourceOf), {
    ...options,
    ...emitting,
    rootDir: join(root, "src"),
    outDir: scratch,
  });
}

function exportedNames(program: ts.Program, entry: string): string[] {
  const checker = program.getTypeChecker();
  const source = program.getSourceFile(sourceOf(entry));
  const module = source && checker.getSymbolAtLocation(source);
  return module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
}

/** Writes or checks one report. Also gives the types that its signatures use and that it does not export. */
function extract(
  name: string,
  entry: string,
  mayWrite: boolean,
): { isCurrent: boolean; unexported: string[] } {
  const main = join(scratch, `${entry}.d.ts`);
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    module: "preserve",
    target: "es2023",
    types: [],
  };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(root, "package.json"),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: main,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions, files: [main] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(root, "api"),
        reportTempFolder: scratch,
      },
      messages: { extractorMessageReporting: { default: { logLevel: ExtractorLogLevel.None } } },
    },
  });
  const unexported: string[] = [];
  const { succeeded } = Extractor.invoke(config, {
    localBuild: mayWrite,
    printApiReportDiff: !mayWrite,
    messageCallback({ messageId, text }) {
      if (messageId === "ae-forgotten-export") unexported.push(text.split('"')[1].replace(/_\d+$/, ""));
    },
  });
  return { isCurrent: succeeded, unexported };
}

try {
  mkdirSync(join(root, "api"), { recursive: true });
  const program = createProgram();
  const write = (file: string, text: string): void => ts.sys.writeFile(file, withoutMoved(text));
  program.emit(undefined, write, undefined, true, { afterDeclarations: [plainTypes(program)] });

  const mayWrite = !process.argv.includes("--check");
  const reports = Object.entries(ENTRY_POINTS).map(([name, entry]) => extract(name, entry, mayWrite));
  if (reports.some(({ isCurrent }) => !isCurrent)) {
    console.error("The public API has changed. If that is meant, run `npm run api` and commit api/.");
    process.exitCode = 1;
  }
  const exported = new Set(Object.values(ENTRY_POINTS).flatMap((entry) => exportedNames(program, entry)));
  const missing = new Set(
    reports.flatMap(({ unexported }) => unexported).filter((name) => !exported.has(name)),
  );
  if (missing.size > 0) {
    console.error(
      `Public signatures use types that no entry point exports: ${[...missing].sort().join(", ")}.`,
    );
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
