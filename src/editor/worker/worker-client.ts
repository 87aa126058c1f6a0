import { type Remote, wrap } from "comlink";
import type { Kit, Progress } from "../../index.ts";
import type { Jobs } from "./worker.ts";

/** How long a worker may take to heed a cancel before it is ended. Heeding it keeps its caches. */
const PATIENCE_MS = 400;

/** The worker was ended or crashed with this job in hand. */
export class WorkerLost extends Error {}

interface Running {
  readonly worker: Worker;
  readonly jobs: Remote<Jobs>;
  readonly rejections: Set<(error: Error) => void>;
  kit?: Kit;
}

export interface JobOptions {
  readonly kit?: Kit;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A worker that is started when needed, and replaced when it crashes or will not stop. */
export class WorkerClient {
  #running: Running | undefined;
  readonly #listeners = new Set<(progress: Progress) => void>();

  async run<Work extends Promise<unknown>>(
    job: (jobs: Remote<Jobs>) => Work,
    { kit, signal, onProgress }: JobOptions = {},
  ): Promise<Awaited<Work>> {
    signal?.throwIfAborted();
    const running = this.#running ?? this.#start();
    if (kit && kit !== running.kit) {
      running.kit = kit;
      void running.jobs.setKit(kit);
    }
    const work = job(running.jobs);
    let stop: (error: Error) => void = () => undefined;
    const stopped = new Promise<never>((_, reject) => {
      stop = reject;
    });
    const cancel = (): void => {
      stop(signal?.reason);
      void running.jobs.cancel();
      const timer = setTimeout(() => this.#end(running, "It did not stop when asked to."), PATIENCE_MS);
      void work.catch(() => undefined).then(() => clearTimeout(timer));
    };
    running.rejections.add(stop);
    signal?.addEventListener("abort", cancel);
    if (onProgress) this.#listeners.add(onProgress);
    try {
      return await Promise.race([work, stopped]);
    } catch (error) {
      const { name, message } = error as Error;
      if (error instanceof WorkerLost || name === "InputError" || name === "AbortError") throw error;
      // After a fault of its own, such as Recast running out of memory, a worker cannot be trusted.
      throw this.#end(running, message);
    } finally {
      running.rejections.delete(stop);
      signal?.removeEventListener("abort", cancel);
      if (onProgress) this.#listeners.delete(onProgress);
    }
  }

  #start(): Running {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const running: Running = { worker, jobs: wrap<Jobs>(worker), rejections: new Set() };
    worker.addEventListener("message", ({ data }) => {
      if (data.progress) for (const listener of this.#listeners) listener(data.progress);
    });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.#end(running, event.message ?? "It could not be loaded.");
    });
    this.#running = running;
    return running;
  }

  #end(running: Running, cause: string): WorkerLost {
    const error = new WorkerLost(`The solver crashed and was restarted. Your work is kept. (${cause})`);
    running.worker.terminate();
    if (this.#running === running) this.#running = undefined;
    for (const reject of running.rejections) reject(error);
    return error;
  }
}

/** For whatever the designer is waiting for. */
export const foreground = new WorkerClient();
/** For many seeds, so that editing goes on meanwhile. */
export const background = new WorkerClient();
