import { Loader } from "three";
import { InputError } from "../errors/input-error.ts";
import { hasSignature } from "../io/files/bytes.ts";
import { withFile } from "../io/files/memory-files.ts";
import { decodeUriPath, endingOf } from "../io/files/paths.ts";
import { serverFiles, throwMissingFile } from "../io/files/url-files.ts";
import { isZipFile } from "../io/files/zip-files.ts";
import { type OpenScene, openInput } from "../io/scene/open.ts";
import { type LoadedLevel, type LoadLevelOptions, loadLevel } from "../worker/load-level.ts";
import { fetchItem } from "./fetch-item.ts";
import { LevelObject, type LevelObjectOptions } from "./level-object.ts";

/** Those of `loadLevel`, and of the `LevelObject` that is made. */
export interface LevelLoaderOptions
  extends Pick<LoadLevelOptions, "seed" | "size" | "navmesh">,
    Omit<LevelObjectOptions, "doors"> {}

export interface LevelAsset extends LoadedLevel {
  /** The level's object, with its textures decoded. It is named as `GLTFLoader` names its own. */
  readonly scene: LevelObject;
}

/**
 * Loads a scene, a kit or a pack as three's own loaders load a model. Its manager hears of every file, and finishes
 * when the level can be drawn. A URL that ends in `#seed=7` gives a new level from that seed.
 */
export class LevelLoader extends Loader<LevelAsset> {
  #options: LevelLoaderOptions = {};
  #aborting = new AbortController();

  /** For the loads that start after this call. */
  setOptions(options: LevelLoaderOptions): this {
    this.#options = options;
    return this;
  }

  /** `onProgress` is told how many bytes have `loaded`, after each file. Their total is not known beforehand. */
  override load(
    url: string,
    onLoad?: (asset: LevelAsset) => void,
    onProgress?: (event: ProgressEvent) => void,
    onError: (error: unknown) => void = console.error,
  ): void {
    const { manager } = this;
    const address = this.path + url;
    // This item keeps the manager waiting between files, and while the level is generated.
    manager.itemStart(address);
    this.#load(address, onProgress)
      .then(onLoad, (error) => {
        onError(error);
        manager.itemError(address);
      })
      .finally(() => manager.itemEnd(address));
  }

  /** Stops the loads that are under way, which then fail with an `AbortError`. */
  override abort(): this {
    this.#aborting.abort();
    this.#aborting = new AbortController();
    return this;
  }

  async #load(address: string, onProgress?: (event: ProgressEvent) => void): Promise<LevelAsset> {
    const options = this.#options;
    const { abortController = this.#aborting } = this.manager as { abortController?: AbortController };
    const signal = AbortSignal.any([this.#aborting.signal, abortController.signal]);
    const [file, fragment] = address.split("#");
    const seed = new URLSearchParams(fragment).get("seed") ?? options.seed;

    const settings = {
      manager: this.manager,
      requestHeader: this.requestHeader,
      withCredentials: this.withCredentials,
    };
    let loaded = 0;
    const source = await openAt(file, async (url) => {
      const bytes = await fetchItem(settings, url, signal);
      loaded += bytes?.length ?? 0;
      // Node has no ProgressEvent.
      onProgress?.(
        Object.assign(new Event("progress"), { loaded, total: 0, lengthComputable: false }) as ProgressEvent,
      );
      return bytes;
    });
    const result = await loadLevel(source, { seed, size: options.size, navmesh: options.navmesh, signal });
    signal.throwIfAborted();
    const scene = new LevelObject(result.level, options);
    await scene.ready;
    return { ...result, scene };
  }
}

async function openAt(
  address: string,
  get: (url: string) => Promise<Uint8Array | undefined>,
): Promise<OpenScene> {
  const page = globalThis.document?.baseURI ?? globalThis.location?.href;
  if (!URL.canParse(address, page)) throw new InputError("This is not a URL.", { file: address });
  const url = new URL(address, page);
  const name = url.pathname.startsWith("/") ? decodeUriPath(url.pathname) : "/level";
  const bytes = (await get(address)) ?? throwMissingFile(name);
  // Readers are chosen by ending, and the URL of an API or a blob has none.
  const isZip = hasSignature(bytes, "PK\x03\x04");
  const hasEnding = isZip ? isZipFile(name) : endingOf(name) !== "";
  const path = hasEnding ? name : `${name}.${isZip ? "zip" : "json"}`;
  const files = serverFiles(url, ({ origin, pathname }) => get(origin + pathname));
  return openInput(withFile(files, path, bytes), path);
}
