import { proxy } from "comlink";
import { InputError } from "../errors/input-error.ts";
import { decodeUriPath } from "../io/files/paths.ts";
import type { OpenScene } from "../io/scene/open.ts";
import type { FetchFile, ServedFile } from "../io/scene/open-served.ts";
import { importDerived } from "../kit/derived.ts";
import { levelOf } from "../level/placements.ts";
import { describeFailure, inNextTask, WorkerClient } from "./client.ts";
import { openInGenerator, startGenerator } from "./in-worker.ts";
import { addressOfDecoder } from "./packed-scripts.ts";
import { importPicture } from "./posted-picture.ts";
import type { PostedScene } from "./posted-scene.ts";
import { prefetchKit } from "./prefetch-kit.ts";
import { packError } from "./protocol.ts";
import type { PageServices, readerJobs } from "./reader-jobs.ts";
import { prepareWorker } from "./start-worker.ts";

interface OpenOptions {
  /** Whether the scene goes to the generator, which then starts at once. Otherwise its saved level is prepared. */
  readonly usesGenerator: boolean;
  /** It stops the reader. The caller's `fetchFile` must stop its own requests. */
  readonly signal?: AbortSignal;
}

/** Undefined if it is no URL. A relative one starts at the page. */
export function resolveAddress(address: string | URL): URL | undefined {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  return URL.canParse(address, page) ? new URL(address, page) : undefined;
}

/**
 * Opens a scene, a kit or a pack. A page has a worker read it, but fetches the files itself, so that its own `fetch`,
 * headers and `LoadingManager` apply.
 */
export async function openFromServer(
  url: URL,
  fetchFile: FetchFile,
  options: OpenOptions,
): Promise<OpenScene> {
  // A bundler may have turned a small pack into a data: URL, which has no path.
  const name = url.pathname.startsWith("/") ? decodeUriPath(url.pathname) : `/${url.protocol.slice(0, -1)}`;
  const file: ServedFile = { url: url.href, name };
  const fetchOnce = rememberFetches(fetchFile);
  if (options.usesGenerator) startGenerator();
  if (typeof Worker !== "undefined" && typeof document !== "undefined") {
    try {
      return await openInWorker(file, fetchOnce, options);
    } catch (error) {
      options.signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      // A Content Security Policy may forbid workers, and a page that only shows saved levels needs none.
      console.warn(`Levelwave reads ${name} on the main thread. ${error}`);
    }
  }
  return (await import("../io/scene/open-served.ts")).openServed(file, fetchOnce);
}

async function openInWorker(
  file: ServedFile,
  fetchFile: FetchFile,
  options: OpenOptions,
): Promise<OpenScene> {
  const fetchOnPage: FetchFile = (url, name) =>
    fetchFile(url, name).catch((error) => Promise.reject(packError(error)));
  const isBaked = prefetchKit(file, fetchFile);
  const suitsGenerator = options.usesGenerator && (await isBaked);
  const posted = suitsGenerator ? await openInGenerator(file, fetchOnPage, options.signal) : undefined;
  const { open, derived, picture } = posted ?? (await openInReader(file, fetchOnPage, options));
  importDerived(open.kit, derived);
  if (picture) importPicture(levelOf(open.kit, open.scene), picture);
  return inNextTask(open);
}

/** The worker is ended afterwards, which frees all that reading took. */
async function openInReader(
  file: ServedFile,
  fetchFile: FetchFile,
  { usesGenerator, signal }: OpenOptions,
): Promise<PostedScene> {
  const worker = (await prepareWorker("reader"))();
  const client = new WorkerClient<typeof readerJobs>({ start: () => worker, errorFor: describeFailure });
  const page: PageServices = { fetchFile, addressOfDecoder };
  try {
    return await client.run((jobs) => jobs.open(file, !usesGenerator, proxy(page)), { signal });
  } finally {
    worker.terminate();
  }
}

function rememberFetches(fetchFile: FetchFile): FetchFile {
  const fetched = new Map<string, ReturnType<FetchFile>>();
  return (url, name) => {
    const bytes = fetched.get(url) ?? fetchFile(url, name);
    fetched.set(url, bytes);
    return bytes;
  };
}
