import { zlibSync } from "fflate";
import { expect, it } from "vitest";
import { inflateNatively } from "../../src/util/inflate-natively.ts";

const data = Uint8Array.from({ length: 50_000 }, (_, at) => at % 251);
const packed = zlibSync(data);

it("unpacks data of the size that it claims", async () => {
  expect(await inflateNatively(packed, data.length)).toEqual(data);
});

it.each([
  ["longer than it claims", packed, data.length - 1],
  ["shorter than it claims", packed, data.length + 1],
  ["cut off", packed.subarray(0, 100), data.length],
])("rejects data that is %s", async (_, bytes, size) => {
  await expect(inflateNatively(bytes, size)).rejects.toThrow();
});
