import type { Texture, TextureSampler, TextureTransform } from "../../kit/mesh.ts";

/** WebGL's constants, as glTF's samplers have them. */
export const FILTERS = {
  nearest: 9728,
  linear: 9729,
  nearestMipmapNearest: 9984,
  linearMipmapNearest: 9985,
  nearestMipmapLinear: 9986,
  linearMipmapLinear: 9987,
} as const;
export const WRAPS = { repeat: 10497, clamp: 33071, mirror: 33648 } as const;

/** A texture's sampler, with `pixelated` and `clamped` worked in. */
export function samplerOf({ sampler, pixelated, clamped }: Texture): TextureSampler {
  return {
    ...sampler,
    ...(pixelated && { magFilter: FILTERS.nearest }),
    ...(clamped && { wrapS: WRAPS.clamp, wrapT: WRAPS.clamp }),
  };
}

/** Texture coordinates with a transform applied. */
export function transformUvs(uvs: Float32Array, { offset, rotation, scale }: TextureTransform): Float32Array {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const moved = new Float32Array(uvs.length);
  for (let at = 0; at < uvs.length; at += 2) {
    const [u, v] = [uvs[at] * scale[0], uvs[at + 1] * scale[1]];
    moved[at] = offset[0] + cos * u + sin * v;
    moved[at + 1] = offset[1] - sin * u + cos * v;
  }
  return moved;
}
