import type { OpenScene } from "../io/scene/open.ts";
import type { FetchFile, ServedFile } from "../io/scene/open-served.ts";
import { exportDerived } from "../kit/derived.ts";
import { levelOf } from "../level/placements.ts";
import { exportPicture } from "./posted-picture.ts";
import { openThroughPage, type PostedScene } from "./posted-scene.ts";
import type { JobContext } from "./protocol.ts";

/** What the page does for the reader. */
export interface PageServices {
  /** It rejects with a packed error. */
  readonly fetchFile: FetchFile;
  /** The address of a script that has the exports of a decoder's module. */
  readonly addressOfDecoder: (specifier: string) => Promise<string>;
}

/** The job of the worker behind `fetchScene`. */
export const readerJobs = {
  async open(_: JobContext, file: ServedFile, showsSaved: boolean, page: PageServices): Promise<PostedScene> {
    // If a decoder does not load, the job fails with that error. The file's reader would blame the file.
    const open = await new Promise<OpenScene>((resolve, reject) => {
      provideDecoders(page, reject);
      openThroughPage(file, (url, name) => page.fetchFile(url, name)).then(resolve, reject);
    });
    const picture = showsSaved ? exportPicture(levelOf(open.kit, open.scene)) : undefined;
    return { open, derived: exportDerived(open.kit), picture };
  },
};

/** The built script holds no decoder, and calls `importDecoder` in place of importing one: see scripts/build/worker.ts. */
function provideDecoders(page: PageServices, onFailure: (error: unknown) => void): void {
  const importDecoder = (specifier: string): Promise<unknown> =>
    page
      .addressOfDecoder(specifier)
      .then((address) => import(/* @vite-ignore */ address))
      .catch(onFailure);
  Object.assign(globalThis, { importDecoder });
}
