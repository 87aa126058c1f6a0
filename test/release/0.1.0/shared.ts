import assert from "node:assert/strict";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type Checked,
  check,
  type FileSource,
  type Kit,
  loadKit,
  loadScene,
  memoryFiles,
  type OpenScene,
  type Vec3,
} from "levelwave";
import { diskFiles } from "levelwave/node";
import { SAMPLES } from "./samples.ts";

const ROOT = new URL("../../../", import.meta.url);
export const CLASSIC = fileURLToPath(new URL("scenes/classic.json", ROOT));

export const samples: FileSource = memoryFiles(SAMPLES);

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

export const yard = once((): Promise<Kit> => loadKit(samples, "yard/kit.json"));
export const classic = once((): Promise<OpenScene> => loadScene(diskFiles, CLASSIC));
export const checkedClassic = once(async (): Promise<Checked> => {
  const { kit, scene } = await classic();
  return check(kit, scene, { navmesh: true });
});

export async function inNewFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "levelwave-release-"));
  await work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}

/** Serves the package's files while `work` runs, and gives it the classic scene's address. */
export async function whileServing(work: (address: string) => Promise<void>): Promise<void> {
  const server = createServer((request, response) => {
    readFile(new URL(`.${request.url}`, ROOT)).then(
      (bytes) => response.end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const address = server.address();
  assert.ok(address && typeof address === "object");
  await work(`http://127.0.0.1:${address.port}/scenes/classic.json`).finally(() =>
    server.close().closeAllConnections(),
  );
}

// These take the members that a program reads. One that is gone or has another type fails to compile, and to run.

export function numbers(...values: number[]): void {
  for (const value of values) assert.ok(Number.isFinite(value), `${value} is not a number`);
}

export function texts(...values: string[]): void {
  for (const value of values) assert.equal(typeof value, "string");
}

export function booleans(...values: boolean[]): void {
  for (const value of values) assert.equal(typeof value, "boolean");
}

export function points(...values: Vec3[]): void {
  for (const [x, y, z] of values) numbers(x, y, z);
}

/** `assert.deepEqual` would take an `actual` of any type. */
export function same<Type>(actual: Type, expected: Type): void {
  assert.deepEqual(actual, expected);
}

/** For members that may be absent, which only the compiler can hold. */
export function optional<Type>(..._values: (Type | undefined)[]): void {}

/** Later releases may add to a list, but not take from it. */
export function includesAll<Item>(list: readonly Item[], wanted: readonly NoInfer<Item>[]): void {
  assert.deepEqual(
    wanted.filter((item) => !list.includes(item)),
    [],
  );
}
