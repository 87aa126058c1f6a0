import { InputError } from "./input-error.ts";

const MEBIBYTE = 2 ** 20;

/** The most that Levelwave takes. Each is far above real use, and is checked before the memory is taken. */
export const LIMITS = {
  /** The size of one file. */
  fileBytes: 500 * MEBIBYTE,
  /** What a zip, or the compressed data in one file, unpacks to. */
  unpackedBytes: 1024 * MEBIBYTE,
  /** Files in a zip, or in a folder and its subfolders. */
  files: 50_000,
  /** Nodes in one mesh file. */
  nodes: 200_000,
  /** Triangles in the meshes read together, every copy counted. */
  triangles: 10_000_000,
  /** Pixels in one picture. */
  pixels: 8192 * 8192,
  /** Variants in a kit: its modules, turned and mirrored. */
  variants: 32_768,
  /** Cells in a level. */
  cells: 2 ** 24,
  /** Placements in a .glb, whose JSON must fit in one string. */
  exportedPlacements: 2_000_000,
  /** Depth of brackets, nodes and folders. */
  nesting: 64,
} as const;

/** The largest weight, multiplier or table entry that a kit or a scene may state. */
export const MAX_WEIGHT = 1e9;

type Limit = keyof typeof LIMITS;

const UNITS: Record<Limit, string> = {
  fileBytes: "bytes",
  unpackedBytes: "bytes when unpacked",
  files: "files",
  nodes: "nodes",
  triangles: "triangles",
  pixels: "pixels",
  variants: "variants",
  cells: "cells",
  exportedPlacements: "placements for one .glb",
  nesting: "levels of nesting",
};

/** Why `amount` is refused, or undefined if it is within the limit. */
export function overLimit(limit: Limit, amount: number): string | undefined {
  if (amount <= LIMITS[limit]) return undefined;
  const [found, most] = [amount, LIMITS[limit]].map((count) => count.toLocaleString("en"));
  return `Too large: ${found} ${UNITS[limit]}, and the limit is ${most}.`;
}

/** Throws an `InputError` that blames `file` if `amount` is over the limit. */
export function checkLimit(limit: Limit, amount: number, file?: string): void {
  const reason = overLimit(limit, amount);
  if (reason !== undefined) throw new InputError(reason, { file });
}
