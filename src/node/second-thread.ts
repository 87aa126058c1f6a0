import { availableParallelism } from "node:os";
import type { RunningThread } from "../navigation/tiles-ahead.ts";
import { workerScript } from "./worker-script.ts";

/**
 * For the option `thread`: lets a second core help with the navmesh of a large level.
 *
 * @example
 * const { report } = await check(kit, scene, { thread: secondThread });
 */
export function secondThread(job: unknown): RunningThread | undefined {
  if (availableParallelism() < 2) return undefined;
  // Not imported, since most levels need no thread.
  const { MessageChannel, receiveMessageOnPort, Worker } = process.getBuiltinModule("node:worker_threads");
  const { url, execArgv } = workerScript("tile-worker");
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(url, { execArgv, workerData: { job, port: port2 }, transferList: [port2] });
  worker.on("error", ({ message }: Error) =>
    process.emitWarning(`Levelwave's second thread failed: ${message}`),
  );
  return {
    receive: () => receiveMessageOnPort(port1)?.message,
    stop() {
      port1.close();
      void worker.terminate();
    },
  };
}
