import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { generate, InputError } from "../../src/index.ts";
import { kitOf, slab } from "../io/kit/boxes.ts";

const kit = await kitOf({ floor: [slab()] });

beforeEach(() => {
  const v8 = process.getBuiltinModule("node:v8");
  vi.spyOn(v8, "getHeapStatistics").mockReturnValue({
    ...v8.getHeapStatistics(),
    heap_size_limit: 100 * 2 ** 20,
  });
});
afterEach(() => vi.restoreAllMocks());

it("refuses a size that the heap cannot hold, and says what to do", async () => {
  const error = await generate(kit, { size: [4096, 1, 4096] }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(
    /^The size 4096×1×4096 needs about 2,688 MB .* room for 20 MB.*--max-old-space-size=/,
  );
});

it("expects a level with requirements to need more", async () => {
  await expect(generate(kit, { size: [200, 1, 200], requirements: [{ type: "reachable" }] })).rejects.toThrow(
    "of memory",
  );
  expect((await generate(kit, { size: [200, 1, 200] })).status).toBe("done");
});

it("does not count masked cells", async () => {
  const constraints = [{ type: "mask", area: { from: [0, 0, 2], to: [399, 0, 399] } }];
  await expect(generate(kit, { size: [400, 1, 400] })).rejects.toThrow("of memory");
  expect((await generate(kit, { size: [400, 1, 400], constraints })).level.placements).toHaveLength(800);
});
