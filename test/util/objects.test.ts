import fc from "fast-check";
import { expect, it } from "vitest";
import { copyData, isSameData } from "../../src/util/objects.ts";

it("a copy of data equals it, and shares nothing with it", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (data) => isSameData(data, copyData(data))),
    { seed: 1 },
  );
  const data = [{ cell: [1, 2, 3], markers: [{ tag: "spawn" }] }];
  const copy = copyData(data);
  data[0].cell[0] = 4;
  data[0].markers[0].tag = "exit";
  expect(copy).toEqual([{ cell: [1, 2, 3], markers: [{ tag: "spawn" }] }]);
});

it.each([
  [{ a: 1 }, { a: 1, b: 2 }],
  [{ a: [1, 2] }, { a: [1, 2, 3] }],
  [{ a: { b: 1 } }, { a: { b: "1" } }],
  [{ a: null }, {}],
  [[], {}],
])("%j and %j differ", (a, b) => {
  expect([isSameData(a, b), isSameData(b, a)]).toEqual([false, false]);
});

it("the order of keys, and keys without a value, make no difference", () => {
  expect(isSameData({ a: 1, b: 2, c: undefined }, { b: 2, a: 1, d: undefined })).toBe(true);
});
