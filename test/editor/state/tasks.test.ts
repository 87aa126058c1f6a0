import { expect, it, vi } from "vitest";
import { useNotice } from "../../../src/editor/state/notices.ts";
import { cancelTasks, enqueue, isBusy } from "../../../src/editor/state/tasks.ts";

const idle = () => vi.waitUntil(() => !isBusy(), { timeout: 60_000, interval: 1 });

it("runs tasks in turn, of waiting ones with one key only the last, and goes on after a failure", async () => {
  const ran = [];
  enqueue("", () => Promise.reject(new Error("It broke")));
  for (const [name, key] of [["a", "drag"], ["b", "drag"], ["c"]])
    enqueue("", async () => void ran.push(name), key);
  await idle();
  expect(ran).toEqual(["b", "c"]);
  expect(useNotice.getState().notice).toMatchObject({ kind: "error", text: "It broke" });
});

it("cancels the running task and those that wait", async () => {
  const waiting = vi.fn();
  enqueue("", ({ signal }) => new Promise((_, reject) => signal.addEventListener("abort", reject)));
  enqueue("", waiting);
  cancelTasks();
  await idle();
  expect(waiting).not.toHaveBeenCalled();
  expect(useNotice.getState().notice.kind).toBe("info");
});
