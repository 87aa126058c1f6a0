import { type MessagePort, workerData } from "node:worker_threads";
import { runTileJob, type TileJob } from "../navigation/tile-job.ts";

const { job, port }: { job: TileJob; port: MessagePort } = workerData;

runTileJob(job, (result, buffers) => port.postMessage(result, buffers as ArrayBuffer[]));
