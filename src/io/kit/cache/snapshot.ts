import { decodeData, encodeData } from "../../../kit/binary-data.ts";
import { type DerivedData, importDerived } from "../../../kit/derived.ts";
import type { KitDocument } from "../../../kit/document.ts";
import type { Kit } from "../../../kit/kit.ts";
import { isKindGuessed } from "../../../kit/sorting/open-kind.ts";
import { BUILD_ID } from "../../../util/build-id.ts";
import { digest } from "../../files/digest.ts";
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
  readonly key: string;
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

/** The snapshot with what has been derived from its kit. */
export function encodeSnapshot({ key, folder, inputs, kit }: KitSnapshot, derived: DerivedData): Uint8Array {
  const stored: StoredSnapshot = {
    key,
    inputs,
    warnings: makeMovable(kit.warnings, folder, inputs),
    kit: encodeData({ ...kit, warnings: [], files: [] }),
    derived,
    needsWebp: isWebpDecoderLoaded(),
  };
  return encodeData(stored);
}

/** The snapshot in `bytes`, which must be undamaged, unless it has another key or its inputs have changed. */
export async function restoreSnapshot(
  bytes: Uint8Array,
  key: string,
  surroundings: KitSurroundings,
): Promise<KitSnapshot | undefined> {
  const stored = decodeData(bytes) as StoredSnapshot;
  if (stored.key !== key) return undefined;
  const { folder, name } = surroundings;
  const warnings = placeWarnings(stored.warnings, folder);
  if (!warnings || !(await areUnchanged(stored.inputs, surroundings))) return undefined;
  if (stored.needsWebp) await loadWebpDecoder();
  // A program may post a mesh's arrays, or read their buffers whole.
  const built = decodeData(stored.kit, { ownBuffers: true }) as Kit;
  const kit = { ...built, name, warnings, files: surroundings.filesRead() };
  importDerived(kit, stored.derived);
  return { key, folder, inputs: stored.inputs, kit };
}
