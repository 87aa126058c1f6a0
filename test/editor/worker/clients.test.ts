import { expect, it, onTestFinished } from "vitest";
import { createClient } from "../../../src/editor/worker/clients.ts";
import { serveJobs } from "../../../src/tools/index.ts";

/** A client whose nth worker serves the nth table of jobs. */
function clientOf(...tables) {
  return createClient({
    start() {
      const { port1, port2 } = new MessageChannel();
      serveJobs(tables.shift(), port2);
      onTestFinished(() => port1.close());
      return Object.assign(port1, { terminate: () => port1.close() });
    },
  });
}

const never = () => new Promise(() => {});

it("runs a job again if its worker is terminated because another ignored a cancel", async () => {
  const client = clientOf({ pack: never, diagnose: never }, { diagnose: () => "done" });
  const controller = new AbortController();
  const cancelled = client.run((jobs) => jobs.pack(), { signal: controller.signal });
  controller.abort();
  const next = client.run((jobs) => jobs.diagnose());
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
  expect(await next).toBe("done");
});

it("runs a job again if the cancel of another aborted it", async () => {
  const untilAborted = ({ signal }) =>
    new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const runs = [untilAborted, () => "done"];
  const client = clientOf({ pack: untilAborted, diagnose: (context) => runs.shift()(context) });
  const controller = new AbortController();
  const other = client.run((jobs) => jobs.diagnose());
  const cancelled = client.run((jobs) => jobs.pack(), { signal: controller.signal });
  controller.abort();
  await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
  expect(await other).toBe("done");
});

it("reports a real crash", async () => {
  const client = clientOf({ diagnose: () => Promise.reject(new Error("Out of memory")) });
  await expect(client.run((jobs) => jobs.diagnose())).rejects.toThrow(/crashed.*Out of memory/);
});
