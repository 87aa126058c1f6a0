import { expect, it } from "vitest";
import { formatNumber, parseNumber, stepNumber } from "../../../src/editor/controls/numbers.ts";

it.each([
  ["", {}, "Enter a number, such as 1.5."],
  ["Infinity", {}, "Enter a number, such as 1.5."],
  ["2.5", { whole: true }, "Enter a whole number."],
  ["-1", { min: 0 }, "Enter 0 or more."],
  ["21", { max: 20 }, "Enter 20 or less."],
])("refuses %j with a reason", (text, range, problem) => {
  expect(parseNumber(text, range)).toEqual({ problem });
});

it("takes a number between two steps, and steps without the error of floating point", () => {
  expect(parseNumber(" 0.125 ", { step: 0.1 })).toEqual({ number: 0.125 });
  expect([stepNumber(0.2, 1, { step: 0.1 }), stepNumber(1, -10, { min: 0 })]).toEqual([0.3, 0]);
  expect([formatNumber(0.07 * 100), formatNumber(12_345_678)]).toEqual(["7", "12345678"]);
});
