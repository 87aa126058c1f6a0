/** The `reader` opens scenes and has no WebAssembly. The `generator` makes and checks levels. */
export type WorkerName = "reader" | "generator";

// Bundlers look for exactly these expressions.
const STARTERS: Readonly<Record<WorkerName, () => Worker>> = {
  reader: () => new Worker(new URL("./reader.js", import.meta.url), { type: "module" }),
  generator: () => new Worker(new URL("./generator.js", import.meta.url), { type: "module" }),
};

/** Gives a function that starts the worker from a file of its own, which a bundler has to find and copy. */
export async function prepareWorker(name: WorkerName): Promise<() => Worker> {
  return STARTERS[name];
}
