import { decodeData, encodeData } from "../../../kit/binary-data.ts";
import { type DerivedData, importDerived } from "../../../kit/derived.ts";
import type { KitDocument } from "../../../kit/document.ts";
import type { Kit } from "../../../kit/kit.ts";
import { isKindGuessed } from "../../../kit/sorting/open-kind.ts";
import { BUILD_ID } from "../../../util/build-id.ts";
import { DIGEST_LENGTH, digest } from "../../files/digest.ts";
import { isWebpDecoderLoaded, loadWebpDecoder } from "../../images/decode-webp.ts";
import { areUnchanged, type KitInput, type KitSurroundings } from "./kit-inputs.ts";
import { type MovableWarnings, makeMovable, placeWarnings } from "./movable-warnings.ts";

/** A built kit, with all that is needed to tell whether building it again would give the same. */
export interface KitSnapshot {
  /** From `keyOf`. */
  readonly key: string;
  readonly folder: string;
  readonly inputs: readonly KitInput[];
  readonly kit: Kit;
}

/** The kit is encoded by itself, so that a stale one is never decoded. */
interface StoredSnapshot {
  readonly inputs: readonly KitInput[];
  readonly warnings: MovableWarnings;
  readonly kit: Uint8Array;
  readonly derived: DerivedData;
  /** Reading a WebP texture loads its decoder, which drawing a level from above relies on. */
  readonly needsWebp: boolean;
}

/** The source may change between two runs from it, so those share nothing. */
const BUILD = BUILD_ID ?? Math.random();

/** In JSON. */
const ABSOLUTE_PATH = /"([a-z]:)?(\/|\\\\)/i;

/** Equal for kit files that mean the same to this build of Levelwave. */
export function keyOf(document: KitDocument, folder: string): string {
  const { $schema, baked, kind, ...settings } = document;
  const text = JSON.stringify([BUILD, isKindGuessed(document) ? "" : (kind ?? "modules"), settings]);
  // Inputs are checked by their paths from the folder, but an absolute path does not move with it.
  return digest(ABSOLUTE_PATH.test(text) ? text + folder : text);
}

/** The key, a checksum, and then the snapshot with what has been derived from its kit. */
export function encodeSnapshot({ key, folder, inputs, kit }: KitSnapshot, derived: DerivedData): Uint8Array {
  const stored: StoredSnapshot = {
    inputs,
    warnings: makeMovable(kit.warnings, folder, inputs),
    kit: encodeData({ ...kit, warnings: [], files: [] }),
    derived,
    needsWebp: isWebpDecoderLoaded(),
  };
  const body = encodeData(stored);
  const bytes = new Uint8Array(2 * DIGEST_LENGTH + body.length);
  new TextEncoder().encodeInto(key + digest(body), bytes);
  bytes.set(body, 2 * DIGEST_LENGTH);
  return bytes;
}

/** The snapshot in `bytes`, unless it is damaged, has another key, or its inputs have changed. */
export async function restoreSnapshot(
  bytes: Uint8Array,
  key: string,
  surroundings: KitSurroundings,
): Promise<KitSnapshot | undefined> {
  const head = new TextDecoder().decode(bytes.subarray(0, 2 * DIGEST_LENGTH));
  const body = bytes.subarray(2 * DIGEST_LENGTH);
  if (!head.startsWith(key) || head !== key + digest(body)) return undefined;
  const stored = decodeData(body) as StoredSnapshot;
  const { folder, name } = surroundings;
  const warnings = placeWarnings(stored.warnings, folder);
  if (!warnings || !(await areUnchanged(stored.inputs, surroundings))) return undefined;
  if (stored.needsWebp) await loadWebpDecoder();
  const kit = { ...(decodeData(stored.kit) as Kit), name, warnings, files: surroundings.filesRead() };
  importDerived(kit, stored.derived);
  return { key, folder, inputs: stored.inputs, kit };
}
