import { gunzipSync } from "fflate";

/** The built worker.ts, gzipped and in base 64. The build puts it in. */
declare const WORKER_SCRIPT: string;

let address: string | undefined;

/** Starts the worker from a copy of its script in this module, so that a bundler need know nothing about workers. */
export function startWorker(): Worker {
  address ??= URL.createObjectURL(new Blob([unpackScript()], { type: "text/javascript" }));
  return new Worker(address, { type: "module" });
}

function unpackScript(): Uint8Array<ArrayBuffer> {
  const binary = atob(WORKER_SCRIPT);
  const gzipped = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) gzipped[at] = binary.charCodeAt(at);
  return gunzipSync(gzipped) as Uint8Array<ArrayBuffer>;
}
