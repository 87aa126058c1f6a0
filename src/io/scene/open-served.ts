import { hasSignature } from "../files/bytes.ts";
import { withFile } from "../files/memory-files.ts";
import { serverFiles, throwMissingFile } from "../files/url-files.ts";
import { isZipFile } from "../files/zip-files.ts";
import { type OpenScene, openInput } from "./open.ts";

/** A file on a web server, and its name in errors. */
export interface ServedFile {
  readonly url: string;
  readonly name: string;
}

/** Undefined if there is no such file. */
export type FetchFile = (url: string, name: string) => Promise<Uint8Array | undefined>;

/** Opens a scene, a kit or a pack. The files that it names are fetched from the same server. */
export async function openServed({ url, name }: ServedFile, fetchFile: FetchFile): Promise<OpenScene> {
  const bytes = (await fetchFile(url, name)) ?? throwMissingFile(name);
  const path = name + impliedEnding(name, bytes);
  const files = serverFiles(new URL(url), ({ href }, file) => fetchFile(href, file));
  return openInput(withFile(files, path, bytes), path);
}

/** The file ending to add, if any. Readers are chosen by ending, and the URL of an API or a blob has none. */
function impliedEnding(name: string, bytes: Uint8Array): string {
  if (hasSignature(bytes, "PK\x03\x04")) return isZipFile(name) ? "" : ".zip";
  return /\.[a-z]\w*$/i.test(name) ? "" : ".json";
}
