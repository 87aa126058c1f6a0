import { expect, it } from "vitest";
import { back, forward, record, resume } from "../../../src/editor/state/history.ts";

const after = (...steps) =>
  steps.reduce((history, [value, gesture]) => record(history, { label: "", value, gesture }), {
    done: [],
    undone: [],
  });
const present = ({ done }) => done.at(-1).value;

it("goes back no further than the first step, and forward no further than the last", () => {
  const history = after([1], [2]);
  expect(present(back(back(history)))).toBe(1);
  expect(present(forward(forward(back(history))))).toBe(2);
});

it("undoes a gesture as one step", () => {
  expect(present(back(after([1], [2, "drag"], [3, "drag"])))).toBe(1);
  expect(present(back(after([1], [2, "drag"], [3, "next drag"])))).toBe(2);
});

it("forgets what was undone once something else is done", () => {
  const history = record(back(after([1], [2, "drag"], [3])), { label: "", value: 4, gesture: "drag" });
  expect([history.done.map(({ value }) => value), history.undone]).toEqual([[1, 2, 4], []]);
});

it("resumes one document's steps after those of another", () => {
  const resumed = resume(
    after(["a1"], ["a2"], ["b1"], ["b2"]),
    { label: "Open", value: "a2 again" },
    (value) => value[0] === "a",
  );
  expect(resumed.done.map(({ value }) => value)).toEqual(["b1", "b2", "a1", "a2 again"]);
  expect([resumed.done.at(-1).label, present(back(resumed))]).toEqual(["", "a1"]);
});
