import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import ts from "typescript";

// Writes api/*.api.md, the public surface of each entry point. With --check, fails if they are out of date.

const root = fileURLToPath(new URL("..", import.meta.url));
/** Inside the project, so that the declarations find their packages. */
const scratch = join(root, ".api-declarations");
const ENTRY_POINTS = { levelwave: "index", three: "three/index", react: "react/index", node: "node/index" };

function emitDeclarations(): void {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const files = Object.values(ENTRY_POINTS).map((entry) => join(root, "src", `${entry}.ts`));
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, stableTypeOrdering: true };
  ts.createProgram(files, { ...options, ...emitting, rootDir: join(root, "src"), outDir: scratch }).emit();
}

function isCurrent(name: string, entry: string, mayWrite: boolean): boolean {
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
        // A type without a public name is a promise too, if an export uses it. The core's report has most of them.
        includeForgottenExports: name === "levelwave",
      },
      messages: { extractorMessageReporting: { default: { logLevel: ExtractorLogLevel.None } } },
    },
  });
  return Extractor.invoke(config, { localBuild: mayWrite, printApiReportDiff: !mayWrite }).succeeded;
}

try {
  mkdirSync(join(root, "api"), { recursive: true });
  emitDeclarations();
  const mayWrite = !process.argv.includes("--check");
  const stale = Object.entries(ENTRY_POINTS).filter(([name, entry]) => !isCurrent(name, entry, mayWrite));
  if (stale.length > 0) {
    console.error("The public API has changed. If that is meant, run `npm run api` and commit api/.");
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
