import { type JobOptions, type RemoteJobs, WorkerClient, type WorkerFailure } from "../../tools/index.ts";
import type { EditorJobs } from "./worker.ts";

/** How long a cancelled job may take to stop before its worker is terminated, which loses the worker's caches. */
const CANCEL_TIMEOUT_MS = 400;

/** The worker crashed or was terminated while this job was running. Another job may have been the cause. */
export class WorkerLostError extends Error {
  readonly failure: WorkerFailure;

  constructor(failure: WorkerFailure) {
    super(`The solver crashed and was restarted. Your work is kept. (${describeFailure(failure)})`);
    this.failure = failure;
  }
}

/**
 * Cancelling a job also stops those that share its worker: through their common signal, or by terminating the worker
 * if it does not stop in time. No job changes anything outside the worker, so those are run again.
 */
class EditorWorker extends WorkerClient<EditorJobs> {
  override async run<Result>(
    call: (jobs: RemoteJobs<EditorJobs>) => Promise<Result>,
    options: JobOptions = {},
  ): Promise<Result> {
    try {
      return await super.run(call, options);
    } catch (error) {
      if (options.signal?.aborted || !isCancellation(error)) throw error;
      return this.run(call, options);
    }
  }
}

function isCancellation(error: unknown): boolean {
  if (error instanceof WorkerLostError) return error.failure.type === "ignored-cancel";
  return error instanceof Error && error.name === "AbortError";
}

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

export function createClient({ oneAtATime = false, start = startWorker } = {}): EditorWorker {
  return new EditorWorker({
    start,
    errorFor: (failure) => new WorkerLostError(failure),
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
