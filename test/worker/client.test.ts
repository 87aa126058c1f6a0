import { afterEach, expect, it, vi } from "vitest";
import { InputError } from "../../src/index.ts";
import { WorkerClient } from "../../src/tools/index.ts";
import { LocalWorker } from "./local-worker.ts";

const location = { file: "kit.json", line: 3, column: 7 };
const jobs = {
  kitName: ({ kit }) => kit.name,
  refuse: () => Promise.reject(new InputError("No such module.", location)),
  fail: () => Promise.reject(new RangeError("Out of memory")),
  waitForCancel: ({ signal }) =>
    new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason))),
  hang: () => new Promise(() => undefined),
};
const kit = { name: "first" };
const kitName = (remote) => remote.kitName();

/** Its jobs reject with the `WorkerFailure` itself. */
function newClient(options) {
  const workers = [];
  const start = () => workers[workers.push(new LocalWorker(jobs)) - 1];
  return { workers, client: new WorkerClient({ start, errorFor: (failure) => failure, ...options }) };
}

afterEach(() => vi.useRealTimers());

it("runs an independent job out of turn, and aborts no other job with it", async () => {
  const { client, workers } = newClient({ oneAtATime: true });
  const controller = new AbortController();
  const hanging = client.run((remote) => remote.hang(), { signal: controller.signal, isIndependent: true });
  expect(await client.run(kitName, { kit })).toBe("first");
  void client.run((remote) => remote.hang());
  expect(await client.run(kitName, { isIndependent: true })).toBe("first");
  controller.abort(new Error("enough"));
  await expect(hanging).rejects.toThrow("enough");
  expect(workers[0].calls.map(({ name }) => name)).not.toContain("cancel");
});

it("keeps an InputError's class and location, and the worker", async () => {
  const { client, workers } = newClient();
  const error = await client.run((remote) => remote.refuse()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ message: "kit.json:3:7 No such module.", location });
  expect(workers[0].isTerminated).toBe(false);
});

it("fails every running job when one throws, and sends the kit to the next worker", async () => {
  const { client, workers } = newClient();
  const running = [client.run((remote) => remote.hang(), { kit }), client.run((remote) => remote.fail())];
  const failure = { type: "job-threw", error: new RangeError("Out of memory") };
  await Promise.all(running.map((job) => expect(job).rejects.toEqual(failure)));
  expect(await client.run(kitName, { kit })).toBe("first");
  expect(workers.map(({ isTerminated }) => isTerminated)).toEqual([true, false]);
});

it("does not answer with the previous kit when a new one cannot be cloned", async () => {
  const { client } = newClient();
  await client.run(kitName, { kit });
  await expect(client.run(kitName, { kit: { name: "second", method() {} } })).rejects.toMatchObject({
    error: { name: "DataCloneError" },
  });
});

it.each([
  ["waitForCancel", false],
  ["hang", true],
])("after the cancel timeout of %s, the worker is terminated: %s", async (name, isTerminated) => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const { client, workers } = newClient({ cancelTimeoutMs: 400 });
  const controller = new AbortController();
  const job = client.run((remote) => remote[name](), { signal: controller.signal });
  controller.abort(new Error("enough"));
  await expect(job).rejects.toThrow("enough");
  // A round trip, so that the worker has seen the cancel.
  await client.run(kitName, { kit });
  await client.run(kitName, { kit });
  vi.advanceTimersByTime(400);
  expect(workers[0].isTerminated).toBe(isTerminated);
});
