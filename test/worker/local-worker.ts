import { serveJobs } from "../../src/worker/serve.ts";

/** A worker's real end behind cloned messages, on this thread. test/package runs a real one in Chromium. */
export class LocalWorker extends EventTarget {
  /** What the page has called, such as { name: "setKit", args: [kit] }. */
  calls = [];
  isTerminated = false;
  #inside = Object.assign(new EventTarget(), { postMessage: (message) => this.#deliver(this, message) });

  constructor(jobs) {
    super();
    serveJobs(jobs, this.#inside);
  }

  postMessage(message, transfer = []) {
    const { path, argumentList } = this.#deliver(this.#inside, message, transfer);
    if (path) this.calls.push({ name: path.at(-1), args: argumentList.map(({ value }) => value) });
  }

  terminate() {
    this.isTerminated = true;
  }

  crash(message) {
    this.dispatchEvent(Object.assign(new Event("error"), { message }));
  }

  #deliver(target, message, transfer = []) {
    const data = structuredClone(message, { transfer });
    setImmediate(() => this.isTerminated || target.dispatchEvent(new MessageEvent("message", { data })));
    return data;
  }
}
