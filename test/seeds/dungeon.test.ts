import { describe } from "vitest";
import { onEverySeed } from "./every-seed.ts";

describe("the dungeon", () => {
  onEverySeed("dungeon", [20, 1, 20]);
});
