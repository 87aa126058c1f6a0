import { InputError, type SourceLocation } from "../errors/input-error.ts";
import type { Progress } from "../generate/run.ts";
import type { DerivedData } from "../kit/derived.ts";
import type { Kit } from "../kit/kit.ts";

/** What a job is given in the worker, before the arguments that its caller passed. */
export interface JobContext {
  /** The latest kit that a caller passed in `JobOptions`. A job that reads it must be run with one. */
  readonly kit: Kit;
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
}

/** The functions that a worker offers, by name. Their arguments and results must survive structured cloning. */
export type JobTable = Readonly<Record<string, (context: JobContext, ...args: never[]) => unknown>>;

/** A worker's jobs as the page calls them: asynchronous, and without the context. */
export type RemoteJobs<Jobs extends JobTable> = {
  readonly [Name in keyof Jobs]: Jobs[Name] extends (context: JobContext, ...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** What a worker exposes through comlink. */
export interface WorkerApi<Jobs extends JobTable> {
  readonly jobs: RemoteJobs<Jobs>;
  setKit(kit: Kit, derived: DerivedData): Promise<void>;
  /** Aborts the signal of every job that is running. */
  cancel(): Promise<void>;
}

/** Posted directly on the worker's port. comlink ignores it, since it has no id. */
export interface ProgressMessage {
  readonly progress: Progress;
}

/**
 * What a job threw, as plain data. comlink would turn any error into a bare `Error`. Structured cloning keeps the
 * built-in classes, but not `InputError`, so that one is sent as its fields.
 */
type PackedError =
  | { readonly thrown: unknown }
  | { readonly badInput: { readonly reason: string; readonly location: SourceLocation } };

export function packError(thrown: unknown): PackedError {
  return thrown instanceof InputError
    ? { badInput: { reason: thrown.reason, location: thrown.location } }
    : { thrown };
}

/** An `Error` in place of a packed one comes from comlink itself, such as for a value that cannot be cloned. */
export function unpackError(packed: PackedError | Error): unknown {
  if ("badInput" in packed) return new InputError(packed.badInput.reason, packed.badInput.location);
  return "thrown" in packed ? packed.thrown : packed;
}
