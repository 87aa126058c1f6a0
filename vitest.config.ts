import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const project = (name: string, include: string, exclude: string[] = []) => ({
  test: { name, include: [include], exclude, testTimeout: 120_000, hookTimeout: 180_000 },
});

export default defineConfig({
  test: {
    // The default leaves a core idle, which on a small machine is half of it.
    maxWorkers: Math.min(8, availableParallelism()),
    projects: [
      project("unit", "test/**/*.test.{ts,tsx}", [
        "test/samples/**",
        "test/seeds/**",
        "test/package/**",
        "test/editor/browser/**",
      ]),
      project("seeds", "test/seeds/**/*.test.ts"),
      {
        test: {
          ...project("browser", "test/editor/browser/**/*.test.ts").test,
          globalSetup: "test/editor/browser/global-setup.ts",
        },
      },
      project("samples", "test/samples/**/*.test.ts"),
      {
        test: {
          ...project("package", "test/package/**/*.test.ts").test,
          globalSetup: "test/package/install.ts",
          testTimeout: 600_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
