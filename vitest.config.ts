import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig, type TestUserConfig } from "vitest/config";

/** The suites beside the unit tests, and their folders. */
const FOLDERS = {
  browser: "test/editor/browser",
  workflows: "test/editor/workflows",
  seeds: "test/seeds",
  samples: "test/samples",
  package: "test/package",
  engines: "test/engines",
};

const SOURCE = fileURLToPath(new URL("src", import.meta.url));
const REQUIRE_BROWSER = "test/editor/browser/require-browser.ts";

/** For the suites that mostly compute. Node runs the modules itself, which is faster than through Vite's import getters. */
const NATIVE: TestUserConfig = {
  execArgv: ["--import", "tsx"],
  experimental: { viteModuleRunner: false, nodeLoader: false },
};

/** For the suites that drive the built editor in a browser. */
const IN_EDITOR: TestUserConfig = {
  globalSetup: [REQUIRE_BROWSER, "test/editor/browser/global-setup.ts"],
  isolate: false,
  setupFiles: "test/editor/browser/with-editor.ts",
};

const project = (name: keyof typeof FOLDERS | "unit", settings: TestUserConfig = {}) => ({
  test: {
    name,
    include: [`${name === "unit" ? "test" : FOLDERS[name]}/**/*.test.{ts,tsx}`],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    ...settings,
  },
});

export default defineConfig({
  test: {
    // The default leaves a core idle, which on a small machine is half of it.
    maxWorkers: Math.min(8, availableParallelism()),
    projects: [
      project("unit", {
        exclude: Object.values(FOLDERS).map((folder) => `${folder}/**`),
        isolate: false,
        setupFiles: "test/restore-globals.ts",
        alias: [{ find: /^levelwave(\/(?:three|react|node))?$/, replacement: `${SOURCE}$1/index.ts` }],
      }),
      project("browser", IN_EDITOR),
      project("workflows", { ...IN_EDITOR, testTimeout: 300_000 }),
      project("seeds", {
        ...NATIVE,
        // The sweep of the agent's limits runs here too, for longer than `npm test` has time for.
        include: [`${FOLDERS.seeds}/**/*.test.ts`, "test/navigation/limits.test.ts"],
        env: { LIMITS_RUNS: process.env.LIMITS_RUNS ?? "25" },
      }),
      project("samples", NATIVE),
      project("engines", { ...NATIVE, testTimeout: 600_000 }),
      project("package", {
        globalSetup: [REQUIRE_BROWSER, "test/package/install.ts"],
        testTimeout: 600_000,
        hookTimeout: 900_000,
      }),
    ],
  },
});
