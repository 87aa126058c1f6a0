import { InputError } from "../../../errors/input-error.ts";

/** Whole numbers that a `number` cannot hold exactly, such as some ids, are bigints. */
export type FbxValue = number | bigint | string | Uint8Array | Float64Array;

/** A binary and a text file hold the same tree of records. */
export interface FbxRecord {
  readonly name: string;
  readonly values: readonly FbxValue[];
  readonly children: readonly FbxRecord[];
}

const OLDEST_VERSION = 7000;

export function checkVersion(version: number): void {
  if (version < OLDEST_VERSION)
    throw new InputError(`FBX version ${version} is too old. Export it as FBX 2011 or later, or as .glb.`);
}

export function childrenNamed(record: FbxRecord | undefined, name: string): FbxRecord[] {
  return record?.children.filter((child) => child.name === name) ?? [];
}

export function childNamed(record: FbxRecord | undefined, name: string): FbxRecord | undefined {
  return record?.children.find((child) => child.name === name);
}

/** The text of the child `name`, or the empty string. */
export function textOf(record: FbxRecord | undefined, name: string): string {
  const value = childNamed(record, name)?.values[0];
  return typeof value === "string" ? value : "";
}

/** The array of the child `name`, or an empty one. */
export function numbersOf(record: FbxRecord | undefined, name: string): Float64Array {
  const values = childNamed(record, name)?.values ?? [];
  return values[0] instanceof Float64Array ? values[0] : Float64Array.from(values, Number);
}
