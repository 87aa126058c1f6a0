import { Loader } from "three";
import { InputError } from "../errors/input-error.ts";
import type { FetchFile } from "../io/scene/open-served.ts";
import { type LoadedLevel, type LoadLevelOptions, loadLevel, needsGenerator } from "../worker/load-level.ts";
import { openFromServer, resolveAddress } from "../worker/open-from-server.ts";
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
    const wanted = { seed, size: options.size, navmesh: options.navmesh, signal };
    const url = resolveAddress(file);
    if (!url) throw new InputError("This is not a URL.", { file });

    const settings = {
      manager: this.manager,
      requestHeader: this.requestHeader,
      withCredentials: this.withCredentials,
    };
    let loaded = 0;
    const fetchFile: FetchFile = async (from) => {
      // The manager is given the first file's address as the caller wrote it.
      const bytes = await fetchItem(settings, from === url.href ? file : from, signal);
      loaded += bytes?.length ?? 0;
      // Node has no ProgressEvent.
      onProgress?.(
        Object.assign(new Event("progress"), { loaded, total: 0, lengthComputable: false }) as ProgressEvent,
      );
      return bytes;
    };
    const source = await openFromServer(url, fetchFile, { usesGenerator: needsGenerator(wanted), signal });
    const result = await loadLevel(source, wanted);
    signal.throwIfAborted();
    const scene = new LevelObject(result.level, options);
    await scene.ready;
    return { ...result, scene };
  }
}
