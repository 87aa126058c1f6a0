import { addressOfScript, type PackedScripts } from "./packed-scripts.ts";
import type { WorkerName } from "./start-worker.ts";

/** The build puts them in. */
declare const PACKED_WORKERS: PackedScripts;

/** Gives a function that starts the worker from a copy of its script, so that a bundler need know nothing about workers. */
export async function prepareWorker(name: WorkerName): Promise<() => Worker> {
  const address = await addressOfScript(PACKED_WORKERS, name);
  return () => new Worker(address, { type: "module" });
}
