import { expect, it, onTestFinished } from "vitest";
import { createClient } from "../../../src/editor/worker/clients.ts";
import { serveJobs } from "../../../src/tools/index.ts";
import { packError } from "../../../src/worker/protocol.ts";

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

it("runs a job again if it was aborted by a signal that is not its own", async () => {
  // Node 20 cannot post a DOMException, as a browser's worker does, so the first reply is made here.
  const aborted = () => Promise.reject(packError(AbortSignal.abort().reason));
  const calls = [aborted, (jobs) => jobs.diagnose()];
  expect(await clientOf({ diagnose: () => "done" }).run((jobs) => calls.shift()(jobs))).toBe("done");
});

it("reports a real crash", async () => {
  const client = clientOf({ diagnose: () => Promise.reject(new Error("Out of memory")) });
  await expect(client.run((jobs) => jobs.diagnose())).rejects.toThrow(/crashed.*Out of memory/);
});
