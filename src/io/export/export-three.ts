import { Group, Mesh, type Object3D } from "three";
import { InputError } from "../../errors/input-error.ts";
import { mergeParts } from "../../kit/geometry/merge-parts.ts";
import type { Texture } from "../../kit/mesh.ts";
import { placementMatrix } from "../../level/batches.ts";
import type { Level } from "../../level/placements.ts";
import { toDataUrl } from "../files/bytes.ts";
import { createGeometry } from "../three/geometry.ts";
import { Materials } from "../three/materials.ts";
import { batchOfEachPlacement, levelExtras, placementExtras } from "./contents.ts";

/** Each costs a few hundred characters, and the whole file must fit in one string. */
const MAX_OBJECTS = 500_000;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** The keys under which three.js writes a UUID or refers to one. */
const UUID_KEY = /^(uuid|geometry|material|image|map|\w+Map)$/;

/** A level as the JSON that `THREE.ObjectLoader` opens: an object for each placement, with geometries shared. */
export function exportThree(level: Level): string {
  const pictures = new Map<string, Texture>();
  const materials = new Materials(({ source }, picture) => pictures.set(source.uuid, picture));
  const batchOf = batchOfEachPlacement(level);
  const partsOf = new Map(
    [...new Set(batchOf)].map((batch) => [
      batch,
      mergeParts(batch.mesh()).map((part) => [createGeometry(part), materials.of(part)] as const),
    ]),
  );
  if (batchOf.reduce((sum, batch) => sum + (partsOf.get(batch)?.length || 1), 0) > MAX_OBJECTS)
    throw new InputError("The level is too large for a .three.json. Export it as an instanced .glb.");

  const root = Object.assign(new Group(), { name: level.kit.name, userData: levelExtras(level) });
  level.placements.forEach((placement, at) => {
    const { module } = batchOf[at];
    const meshes = (partsOf.get(batchOf[at]) ?? []).map((part) =>
      Object.assign(new Mesh(...part), { castShadow: true, receiveShadow: true }),
    );
    const object: Object3D = meshes.length === 1 ? meshes[0] : new Group();
    if (meshes.length > 1) object.add(...meshes);
    placementMatrix(level, placement, object.matrix);
    root.add(Object.assign(object, { name: module.name, userData: placementExtras(placement, module) }));
  });
  const images = [...pictures].map(([uuid, { bytes, mimeType }]) => ({
    uuid,
    url: toDataUrl(bytes, mimeType),
  }));
  return `${JSON.stringify({ ...root.toJSON(), images }, createStableReplacer())}\n`;
}

/** A JSON replacer that swaps random UUIDs for a count, so a level always gives the same file, and shortens floats. */
function createStableReplacer(): (key: string, value: unknown) => unknown {
  const numbers = new Map<string, number>();
  return (key, value) => {
    if (key === "array" && Array.isArray(value)) return value.map(shortestFloat);
    if (typeof value !== "string" || !UUID_KEY.test(key) || !UUID.test(value)) return value;
    const number = numbers.get(value) ?? numbers.size;
    numbers.set(value, number);
    return `00000000-0000-4000-8000-${number.toString(16).padStart(12, "0")}`;
  };
}

/** Seven digits if they give the same 32-bit float back, or else nine, which always do. */
function shortestFloat(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}
