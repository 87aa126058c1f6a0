import { type GLTF, Primitive } from "@gltf-transform/core";
import { isMaterialExtension } from "./read-material.ts";

/** The extensions, besides those of materials, that are read or that say nothing about how a model looks. */
const HANDLED =
  /^(KHR_(draco_mesh_compression|lights_punctual|mesh_quantization|xmp\w*)|EXT_(mesh_gpu_instancing|meshopt_compression)|[A-Z]+_texture_\w+)$/;

/** What a file has that a module cannot keep. */
export function listLeftOut(json: GLTF.IGLTF): string[] {
  const { skins = [], animations = [], cameras = [], meshes = [], extensionsUsed = [] } = json;
  const primitives = meshes.flatMap((mesh) => mesh.primitives);
  const { TRIANGLES } = Primitive.Mode;
  const has = {
    skins: skins.length > 0,
    animations: animations.length > 0,
    "morph targets": primitives.some(({ targets = [] }) => targets.length > 0),
    "lines and points": primitives.some(({ mode = TRIANGLES }) => mode < TRIANGLES),
    cameras: cameras.length > 0,
  };
  return [
    ...Object.entries(has).flatMap(([kind, isThere]) => (isThere ? [kind] : [])),
    ...extensionsUsed.filter((name) => !HANDLED.test(name) && !isMaterialExtension(name)),
  ];
}
