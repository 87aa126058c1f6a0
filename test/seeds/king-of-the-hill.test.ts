import { describe, expect } from "vitest";
import { onEverySeed } from "./every-seed.ts";

describe("king of the hill", () => {
  onEverySeed("king-of-the-hill", [25, 3, 25], (_level, _voxel, { paths }) => {
    const lengths = paths.map(({ length }) => length);
    expect(lengths).toHaveLength(4);
    expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThanOrEqual(1.1);
  });
});
