import type { Extras } from "../../../kit/mesh.ts";
import { isRecord } from "../../../util/objects.ts";

/** glTF allows `extras` to be any value. One that is no object is kept under the name "extras". */
export function readExtras(value: unknown): Extras | undefined {
  if (value === undefined || value === null) return undefined;
  if (!isRecord(value)) return { extras: value };
  return Object.keys(value).length > 0 ? value : undefined;
}

export function readNumber(value: unknown, otherwise: number): number {
  return typeof value === "number" && Number.isFinite(value) ? value : otherwise;
}

/** A list as long as `defaults`, which stand in for what is missing. */
export function readNumbers<List extends number[]>(
  value: unknown,
  ...defaults: List
): { [At in keyof List]: number } {
  const given: unknown[] = Array.isArray(value) ? value : [];
  return defaults.map((otherwise, at) => readNumber(given[at], otherwise)) as { [At in keyof List]: number };
}
