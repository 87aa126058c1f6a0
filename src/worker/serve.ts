import { type Endpoint, expose } from "comlink";
import type { Progress } from "../generate/run.ts";
import { importDerived } from "../kit/derived.ts";
import type { Kit } from "../kit/kit.ts";
import { type JobTable, type ProgressMessage, packError, type WorkerApi } from "./protocol.ts";

/**
 * Call it once in a worker's script, to offer `jobs` to the `WorkerClient` that started the worker.
 *
 * @example
 * const jobs = { countModules: ({ kit }: JobContext) => kit.modules.length };
 * serveJobs(jobs);
 */
export function serveJobs(jobs: JobTable, endpoint: Endpoint = globalThis as Endpoint): void {
  // A kit is megabytes, and the library's caches are keyed by its identity, so it is sent once and kept.
  let kit: Kit;
  let controller = new AbortController();
  const onProgress = (progress: Progress): void =>
    endpoint.postMessage({ progress } satisfies ProgressMessage);

  const withContext =
    (job: JobTable[string]) =>
    async (...args: never[]): Promise<unknown> => {
      try {
        return await job({ kit, signal: controller.signal, onProgress }, ...args);
      } catch (error) {
        throw packError(error);
      }
    };

  const api: WorkerApi<JobTable> = {
    jobs: Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, withContext(job)])),
    async setKit(next, derived) {
      kit = next;
      importDerived(kit, derived);
    },
    async cancel() {
      controller.abort();
      controller = new AbortController();
    },
  };
  expose(api, endpoint);
}
