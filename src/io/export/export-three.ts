import { Group, Object3D } from "three";
import { InputError } from "../../errors/input-error.ts";
import { mergeParts } from "../../kit/geometry/merge-parts.ts";
import type { Mesh, Texture } from "../../kit/mesh.ts";
import { placementMatrix } from "../../level/batches.ts";
import { toDrawnPart } from "../../level/drawn-part.ts";
import { bodyOf, toLocalNodes } from "../../level/node-tree.ts";
import type { Level, Placement } from "../../level/placements.ts";
import { toDataUrl } from "../files/bytes.ts";
import { createGeometry } from "../three/geometry.ts";
import { Materials } from "../three/materials.ts";
import { addNodeObjects, asOneObject, createMeshes, type Drawable } from "../three/objects.ts";
import { bakeUvTransforms } from "./bake-uv-transforms.ts";
import { batchOfEachPlacement, levelExtras, listMarkerNodes, placementExtras } from "./contents.ts";

/** Each costs a few hundred characters, and the whole file must fit in one string. */
const MAX_OBJECTS = 500_000;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** The keys under which three.js writes a UUID or refers to one. */
const UUID_KEY = /^(uuid|geometry|material|image|target|map|\w+Map)$/;

/** A level as the JSON that `THREE.ObjectLoader` opens: an object for each placement, with geometries shared. */
export function exportThree(level: Level): string {
  const pictures = new Map<string, Texture>();
  const materials = new Materials(({ source }, picture) => pictures.set(source.uuid, picture));
  const batchOf = batchOfEachPlacement(level);
  const toDrawables = (mesh: Mesh): Drawable[] =>
    mergeParts(mesh)
      .map(bakeUvTransforms)
      .map(toDrawnPart)
      .map((part) => [createGeometry(part), materials.of(part)]);
  const shapes = [...new Set(batchOf.map(([, batch]) => batch))].map((batch) => {
    const content = batch.content();
    const nodes = toLocalNodes(content, "all");
    const [body, ...ofNodes] = [bodyOf(content, "all"), ...nodes.map(({ mesh }) => mesh)].map(toDrawables);
    return { batch, body, nodes, ofNodes };
  });
  let objectCount = 0;
  for (const { batch, body, ofNodes } of shapes)
    for (const { length } of [body, ...ofNodes]) objectCount += batch.placements.length * (length || 1);
  if (objectCount > MAX_OBJECTS)
    throw new InputError("The level is too large for a .three.json. Export it as an instanced .glb.");

  const objects = new Map<Placement, Object3D>();
  for (const { batch, body, nodes, ofNodes } of shapes) {
    for (const placement of batch.placements) {
      const object = body.length === 0 ? new Group() : asOneObject(createMeshes(body, true));
      addNodeObjects(object, nodes, (node) => createMeshes(ofNodes[node], true));
      placementMatrix(level, placement, object.matrix);
      const { module } = batch;
      objects.set(
        placement,
        Object.assign(object, { name: module.name, userData: placementExtras(placement, module) }),
      );
    }
  }
  const root = Object.assign(new Group(), { name: level.kit.name, userData: levelExtras(level) });
  for (const [placement] of batchOf) root.add(objects.get(placement) as Object3D);
  for (const { name, position, extras } of listMarkerNodes(level)) {
    const empty = Object.assign(new Object3D(), { name, userData: extras });
    empty.matrix.setPosition(...position);
    root.add(empty);
  }
  const images = [...pictures].map(([uuid, { bytes, mimeType }]) => ({
    uuid,
    url: toDataUrl(bytes, mimeType),
  }));
  return `${JSON.stringify({ ...root.toJSON(), images }, createStableReplacer())}\n`;
}

/** A JSON replacer that swaps random UUIDs for a count, so a level always gives the same file, and shortens floats. */
function createStableReplacer(): (this: object, key: string, value: unknown) => unknown {
  const numbers = new Map<string, number>();
  // Custom properties stay as they are, whatever they are called.
  const custom = new WeakSet<object>();
  return function (key, value) {
    if (key === "userData" || custom.has(this)) {
      if (typeof value === "object" && value !== null) custom.add(value);
      return value;
    }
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
