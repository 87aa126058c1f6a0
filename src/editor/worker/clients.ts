import { WorkerClient, type WorkerFailure } from "../../tools/index.ts";
import type { EditorJobs } from "./worker.ts";

/** How long a cancelled job may take to stop before its worker is terminated, which loses the worker's caches. */
const CANCEL_TIMEOUT_MS = 400;

/** The worker crashed or was terminated while this job was running. Another job may have been the cause. */
export class WorkerLostError extends Error {}

function startWorker(): Worker {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  // The editor shows a crash as a notice, so it is not also raised as an uncaught error.
  worker.addEventListener("error", (event) => event.preventDefault());
  return worker;
}

function describeFailure(failure: WorkerFailure): string {
  if (failure.type === "ignored-cancel") return "It did not stop when asked to.";
  if (failure.type === "crashed") return failure.message ?? "It could not be loaded.";
  return failure.error instanceof Error ? failure.error.message : String(failure.error);
}

function createClient({ oneAtATime = false } = {}): WorkerClient<EditorJobs> {
  return new WorkerClient({
    start: startWorker,
    errorFor: (failure) =>
      new WorkerLostError(
        `The solver crashed and was restarted. Your work is kept. (${describeFailure(failure)})`,
      ),
    oneAtATime,
    cancelTimeoutMs: CANCEL_TIMEOUT_MS,
  });
}

/** The worker for whatever the designer is waiting for. */
export const foreground = createClient();
/** The worker for batches of seeds, so that editing goes on meanwhile. */
export const background = createClient();
/** The worker that tries kits and modes for a new level. Its jobs are often cancelled, which must stop no other. */
export const trials = createClient({ oneAtATime: true });
