import { InputError } from "../errors/input-error.ts";
import type { GenerateOptions } from "../generate/run.ts";
import type { Kit } from "../kit/kit.ts";
import type { Job, Reply, Request } from "./messages.ts";

export type InWorkerOptions = Omit<GenerateOptions, "constraints">;

/** Runs jobs in one worker, in turn. It starts the worker when first needed, and again after a crash. */
export class WorkerClient {
  readonly #start: () => Worker;
  #worker: Worker | undefined;
  #kitInWorker: Kit | undefined;
  #lastJob: Promise<unknown> = Promise.resolve();

  constructor(start: () => Worker) {
    this.#start = start;
  }

  /** An abort rejects at once, although the worker stops only at its next pause. */
  run(kit: Kit, job: Omit<Job, "kit">, options: InWorkerOptions): Promise<unknown> {
    const { signal } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      this.#lastJob = this.#lastJob
        .then(() => this.#perform(kit, job, options))
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener("abort", abort));
    });
  }

  async #perform(kit: Kit, job: Omit<Job, "kit">, { signal, onProgress }: InWorkerOptions): Promise<unknown> {
    signal?.throwIfAborted();
    this.#worker ??= this.#start();
    const worker = this.#worker;
    const post = (request: Request): void => worker.postMessage(request);
    const cancel = (): void => post("cancel");
    post({ ...job, kit: kit === this.#kitInWorker ? undefined : kit });
    this.#kitInWorker = kit;
    signal?.addEventListener("abort", cancel);
    const reply = await new Promise<Exclude<Reply, { progress: unknown }>>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (!("progress" in data)) resolve(data);
        else if (!signal?.aborted) onProgress?.(data.progress);
      };
      worker.onerror = worker.onmessageerror = (event: Event) => {
        const cause = "message" in event ? event.message : "its script did not load";
        resolve({ error: new Error(`Levelwave's worker stopped: ${cause}.`) });
      };
    });
    signal?.removeEventListener("abort", cancel);

    if ("result" in reply)
      return { ...reply.result, level: reply.result.level && { ...reply.result.level, kit } };
    if ("badInput" in reply) throw new InputError(reply.badInput.reason, reply.badInput.location);
    // Recast stays broken once it has aborted, so a worker that failed is not trusted again.
    if (!signal?.aborted) {
      worker.terminate();
      this.#worker = this.#kitInWorker = undefined;
    }
    throw reply.error;
  }
}
