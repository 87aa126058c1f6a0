import type { OpenScene } from "../io/scene/open.ts";
import { type FetchFile, openServed, type ServedFile } from "../io/scene/open-served.ts";
import type { DerivedData } from "../kit/derived.ts";
import type { PostedPicture } from "./posted-picture.ts";
import { unpackError } from "./protocol.ts";

/** A scene that a worker has opened, with what it has worked out. */
export interface PostedScene {
  readonly open: OpenScene;
  readonly derived: DerivedData;
  readonly picture?: PostedPicture;
}

/** Opens a scene in a worker. `fetchOnPage` rejects with a packed error. */
export function openThroughPage(file: ServedFile, fetchOnPage: FetchFile): Promise<OpenScene> {
  return openServed(file, (url, name) =>
    fetchOnPage(url, name).catch((packed) => Promise.reject(unpackError(packed))),
  );
}
