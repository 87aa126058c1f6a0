import { describe, expect, it, vi } from "vitest";
import { derivation, exportDerived, importDerived } from "../../src/kit/derived.ts";

const areas = derivation("areas");

describe("a derivation", () => {
  it("works once for each kit and key", () => {
    const [kit, other] = [{}, {}];
    const derive = vi.fn(() => undefined);
    for (const [of, key] of [
      [kit, "a"],
      [kit, "a"],
      [kit, "b"],
      [other, "a"],
    ])
      areas(of, key, derive);
    expect(derive).toHaveBeenCalledTimes(3);
  });

  it("gives an equal kit its results, whole", () => {
    const shared = { heights: new Float64Array([0.1, -0, Infinity]).subarray(1), open: new Set([1]) };
    const value = [shared, shared, new Map([["odd", new Uint8Array(3)]]), new Int16Array([-2]), Number.NaN];
    value.push(JSON.parse('{ "__proto__": { "own": true } }'));
    const [kit, copy] = [{}, {}];
    areas(kit, "a", () => value);
    importDerived(copy, structuredClone(exportDerived(kit)));
    const read = areas(copy, "a", () => expect.unreachable());
    expect(read).toEqual(value);
    expect(read[0]).toBe(read[1]);
  });

  it("is encoded again only when it has gained a result", () => {
    const kit = {};
    areas(kit, "a", () => 1);
    const before = exportDerived(kit).get("areas");
    areas(kit, "a", () => 1);
    expect(exportDerived(kit).get("areas")).toBe(before);
    areas(kit, "b", () => 2);
    expect(exportDerived(kit).get("areas")).not.toBe(before);
  });
});
