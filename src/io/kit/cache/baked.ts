import { basename, join } from "pathe";
import { InputError } from "../../../errors/input-error.ts";
import { checkLimit } from "../../../errors/limits.ts";
import { exportDerived, withoutBulky } from "../../../kit/derived.ts";
import type { KitDocument } from "../../../kit/document.ts";
import { inflateNatively } from "../../../util/inflate-natively.ts";
import { hasSignature, viewOf } from "../../files/bytes.ts";
import { DIGEST_LENGTH } from "../../files/digest.ts";
import type { FileSource } from "../../files/file-source.ts";
import { withZips } from "../../files/with-zips.ts";
import { BAKED_FILE } from "./kit-inputs.ts";
import { encodeSnapshot, type KitSnapshot } from "./snapshot.ts";

const HEADER_BYTES = DIGEST_LENGTH + 4;

/** The bytes of a kit.baked: the key and the size of the encoded snapshot, and then that as zlib data, which has a checksum. */
export async function encodeBaked(snapshot: KitSnapshot): Promise<Uint8Array> {
  // It builds its tables as it loads, which reading a kit need not wait for.
  const { zlibSync } = await import("fflate");
  const encoded = encodeSnapshot(snapshot, withoutBulky(exportDerived(snapshot.kit)));
  const packed = zlibSync(encoded);
  const bytes = new Uint8Array(HEADER_BYTES + packed.length);
  new TextEncoder().encodeInto(snapshot.key, bytes);
  viewOf(bytes).setUint32(DIGEST_LENGTH, encoded.length);
  bytes.set(packed, HEADER_BYTES);
  return bytes;
}

/** The encoded snapshot in the kit.baked of a folder, if there is one with this key that can be read. */
export async function readBaked(
  given: FileSource,
  folder: string,
  { baked }: KitDocument,
  key: string,
): Promise<Uint8Array | undefined> {
  const files = withZips(given);
  // A web server lists no folder, and to ask it for a missing file would put an error in the browser's console.
  if (!((await files.list(folder))?.includes(BAKED_FILE) ?? baked)) return undefined;
  try {
    const file = join(folder, BAKED_FILE);
    const bytes = await files.read(file);
    if (!hasSignature(bytes, key)) return undefined;
    const size = viewOf(bytes).getUint32(DIGEST_LENGTH);
    checkLimit("fileBytes", size, file);
    return await inflateNatively(bytes.subarray(HEADER_BYTES), size);
  } catch {
    return undefined;
  }
}

/** `files`, from which every kit is built anew. */
export function withoutBaked(files: FileSource): FileSource {
  return {
    list: (path) => files.list(path),
    find: files.find?.bind(files),
    async read(file: string): Promise<Uint8Array> {
      if (basename(file) === BAKED_FILE) throw new InputError("This file is not read.", { file });
      return files.read(file);
    },
  };
}
