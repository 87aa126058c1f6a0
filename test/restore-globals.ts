import { afterAll, vi } from "vitest";

// Unit test files share their modules, to load three.js and Recast once, so each must leave things as it found them.
afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});
