import { wrap } from "comlink";
import { InputError } from "../errors/input-error.ts";
import type { GenerateOptions, Progress } from "../generate/run.ts";
import { exportDerived } from "../kit/derived.ts";
import type { Kit } from "../kit/kit.ts";
import {
  type JobTable,
  type ProgressMessage,
  type RemoteJobs,
  unpackError,
  type WorkerApi,
} from "./protocol.ts";

export type InWorkerOptions = Omit<GenerateOptions, "constraints" | "requirements">;

export interface JobOptions extends Pick<GenerateOptions, "signal" | "onProgress"> {
  /** The kit that the job works with. It is posted only if the worker does not have it already. */
  readonly kit?: Kit;
  /** It takes no turn, so that no job waits for it. It gets no kit, and an abort only ends the wait for it. */
  readonly isIndependent?: boolean;
}

/** Why a worker was terminated. */
export type WorkerFailure =
  | { readonly type: "job-threw"; readonly error: unknown }
  /** Without a message, its script did not load or one of its replies could not be read. */
  | { readonly type: "crashed"; readonly message?: string }
  | { readonly type: "ignored-cancel" };

export interface WorkerClientOptions {
  /** Starts a worker whose script calls `serveJobs`. */
  readonly start: () => Worker;
  /** What the jobs of a terminated worker reject with. */
  readonly errorFor: (failure: WorkerFailure) => unknown;
  /**
   * Start each job only when the one before it has ended. Jobs that overlap share their progress reports, and
   * aborting one aborts the signal of all. @default false
   */
  readonly oneAtATime?: boolean;
  /** Terminate the worker if an aborted job is still running after this long. By default it never is. */
  readonly cancelTimeoutMs?: number;
}

interface RunningJob {
  readonly reject: (error: unknown) => void;
  readonly onProgress: (progress: Progress) => void;
}

/** One started worker. */
interface WorkerConnection<Jobs extends JobTable> {
  readonly worker: Worker;
  readonly api: WorkerApi<Jobs>;
  readonly running: Set<RunningJob>;
  /** The kit that it was last sent. */
  kit?: Kit;
}

/**
 * Runs jobs in a Web Worker. It starts the worker when first needed, and a new one after a failure.
 *
 * @example
 * const client = new WorkerClient<typeof jobs>({
 *   start: () => new Worker(url, { type: "module" }),
 *   errorFor: ({ type }) => new Error(`The worker failed: ${type}`),
 * });
 * const count = await client.run((remote) => remote.countModules(), { kit });
 */
export class WorkerClient<Jobs extends JobTable> {
  readonly #options: WorkerClientOptions;
  #connection: WorkerConnection<Jobs> | undefined;
  #lastJob: Promise<unknown> = Promise.resolve();

  constructor(options: WorkerClientOptions) {
    this.#options = options;
  }

  /** Runs the one job that `call` calls. An abort rejects at once, although the job stops only when it next yields. */
  run<Result>(call: (jobs: RemoteJobs<Jobs>) => Promise<Result>, options: JobOptions = {}): Promise<Result> {
    const { signal, isIndependent } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = (): void => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      const runNow = (): Promise<Result> => this.#runNow(call, isIndependent ? {} : options);
      const takesTurn = this.#options.oneAtATime && !isIndependent;
      const job = (takesTurn ? this.#lastJob.then(runNow) : runNow())
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener("abort", abort));
      if (takesTurn) this.#lastJob = job;
    });
  }

  /** Settles when the job has really ended in the worker, or the worker is terminated. */
  async #runNow<Result>(
    call: (jobs: RemoteJobs<Jobs>) => Promise<Result>,
    { kit, signal, onProgress }: JobOptions,
  ): Promise<Result> {
    signal?.throwIfAborted();
    this.#connection ??= this.#connect();
    const connection = this.#connection;
    if (kit) this.#sendKit(connection, kit);

    let timer: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      void connection.api.cancel();
      const { cancelTimeoutMs } = this.#options;
      if (cancelTimeoutMs !== undefined)
        timer = setTimeout(() => this.#terminate(connection, { type: "ignored-cancel" }), cancelTimeoutMs);
    };
    signal?.addEventListener("abort", cancel);

    let job: RunningJob;
    return new Promise<Result>((resolve, reject) => {
      job = { reject, onProgress: (progress) => signal?.aborted || onProgress?.(progress) };
      connection.running.add(job);
      call(connection.api.jobs).then(resolve, (packed) => {
        const error = unpackError(packed);
        if (signal?.aborted || leavesWorkerUsable(error)) reject(error);
        else this.#terminate(connection, { type: "job-threw", error });
      });
    }).finally(() => {
      connection.running.delete(job);
      signal?.removeEventListener("abort", cancel);
      clearTimeout(timer);
    });
  }

  #connect(): WorkerConnection<Jobs> {
    const worker = this.#options.start();
    // comlink's `Remote` type describes the same calls, but cannot be resolved while `Jobs` is generic.
    const api = wrap(worker) as unknown as WorkerApi<Jobs>;
    const connection: WorkerConnection<Jobs> = { worker, api, running: new Set() };
    worker.addEventListener("message", ({ data: { progress } }: MessageEvent<Partial<ProgressMessage>>) => {
      if (progress) for (const job of connection.running) job.onProgress(progress);
    });
    worker.addEventListener("error", ({ message }) =>
      this.#terminate(connection, { type: "crashed", message }),
    );
    worker.addEventListener("messageerror", () => this.#terminate(connection, { type: "crashed" }));
    return connection;
  }

  #sendKit(connection: WorkerConnection<Jobs>, kit: Kit): void {
    if (kit === connection.kit) return;
    connection.kit = kit;
    // If the kit cannot be cloned, the job must fail rather than use the previous kit.
    connection.api
      .setKit(kit, exportDerived(kit))
      .catch((error) => this.#terminate(connection, { type: "job-threw", error }));
  }

  #terminate(connection: WorkerConnection<Jobs>, failure: WorkerFailure): void {
    connection.worker.terminate();
    if (this.#connection === connection) this.#connection = undefined;
    const error = this.#options.errorFor(failure);
    for (const job of connection.running) job.reject(error);
  }
}

/** Taking in a worker's reply takes a while, and so does what a game does next. This keeps them in separate tasks. */
export function inNextTask<Value>(value: Value): Promise<Value> {
  return new Promise((resolve) => setTimeout(resolve, 0, value));
}

/** The `errorFor` of Levelwave's own workers. */
export function describeFailure(failure: WorkerFailure): unknown {
  if (failure.type === "job-threw") return failure.error;
  const message = failure.type === "crashed" ? failure.message : undefined;
  return new Error(`Levelwave's worker stopped: ${message ?? "its script did not load"}.`);
}

/** Any other error may have broken the worker for good: Recast does not recover from running out of memory. */
function leavesWorkerUsable(error: unknown): boolean {
  return error instanceof InputError || (error instanceof Error && error.name === "AbortError");
}
