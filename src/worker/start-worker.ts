/** Starts the worker from a file of its own, which a bundler has to find and copy. */
export function startWorker(): Worker {
  // Bundlers look for exactly this expression.
  return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
}
