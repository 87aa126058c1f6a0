import {
  ClampToEdgeWrapping,
  type ColorSpace,
  LinearFilter,
  LinearMipmapLinearFilter,
  LinearMipmapNearestFilter,
  type MinificationTextureFilter,
  MirroredRepeatWrapping,
  NearestFilter,
  NearestMipmapLinearFilter,
  NearestMipmapNearestFilter,
  RepeatWrapping,
  SRGBColorSpace,
  Texture as ThreeTexture,
  type Wrapping,
} from "three";
import type { Texture, TextureTransform } from "../../kit/mesh.ts";
import { FILTERS, samplerOf, WRAPS } from "../meshes/samplers.ts";

/** three.js has shaders for this many sets of texture coordinates. */
export const SHOWN_UV_SETS = 4;

const MIN_FILTERS: Readonly<Record<number, MinificationTextureFilter>> = {
  [FILTERS.nearest]: NearestFilter,
  [FILTERS.linear]: LinearFilter,
  [FILTERS.nearestMipmapNearest]: NearestMipmapNearestFilter,
  [FILTERS.linearMipmapNearest]: LinearMipmapNearestFilter,
  [FILTERS.nearestMipmapLinear]: NearestMipmapLinearFilter,
};
const WRAPPINGS: Readonly<Record<number, Wrapping>> = {
  [WRAPS.clamp]: ClampToEdgeWrapping,
  [WRAPS.mirror]: MirroredRepeatWrapping,
};

/** Gives a new texture its picture. Textures of one picture share their `source`. */
export type FillTexture = (texture: ThreeTexture, picture: Texture) => void;

/** The three.js textures of one kit, each made once. */
export class Textures {
  readonly #colourTextures = new Map<Texture, ThreeTexture>();
  readonly #dataTextures = new Map<Texture, ThreeTexture>();
  readonly #sources = new Map<Uint8Array, ThreeTexture["source"]>();
  readonly #fill: FillTexture;

  constructor(fill: FillTexture) {
    this.#fill = fill;
  }

  of(source: Texture | undefined, colorSpace: ColorSpace): ThreeTexture | null {
    if (!source || (source.uvSet ?? 0) >= SHOWN_UV_SETS) return null;
    const made = colorSpace === SRGBColorSpace ? this.#colourTextures : this.#dataTextures;
    const known = made.get(source);
    if (known) return known;
    const texture = createTexture(source, colorSpace);
    texture.source = this.#sources.get(source.bytes) ?? texture.source;
    this.#sources.set(source.bytes, texture.source);
    made.set(source, texture);
    this.#fill(texture, source);
    return texture;
  }

  dispose(): void {
    for (const made of [this.#colourTextures, this.#dataTextures]) {
      for (const texture of made.values()) texture.dispose();
      made.clear();
    }
    this.#sources.clear();
  }
}

/** three.js rotates and then scales, and glTF does the reverse. That matters only if both change the shape. */
export function needsOwnMatrix({ rotation, scale }: TextureTransform): boolean {
  return rotation !== 0 && scale[0] !== scale[1];
}

function createTexture(source: Texture, colorSpace: ColorSpace): ThreeTexture {
  const { magFilter, minFilter = 0, wrapS = 0, wrapT = 0 } = samplerOf(source);
  const texture = new ThreeTexture();
  texture.name = source.name;
  texture.flipY = false;
  texture.colorSpace = colorSpace;
  texture.channel = source.uvSet ?? 0;
  texture.wrapS = WRAPPINGS[wrapS] ?? RepeatWrapping;
  texture.wrapT = WRAPPINGS[wrapT] ?? RepeatWrapping;
  texture.magFilter = magFilter === FILTERS.nearest ? NearestFilter : LinearFilter;
  texture.minFilter = MIN_FILTERS[minFilter] ?? LinearMipmapLinearFilter;
  texture.generateMipmaps = minFilter !== FILTERS.nearest && minFilter !== FILTERS.linear;
  if (source.transform) applyTransform(texture, source.transform);
  return texture;
}

function applyTransform(texture: ThreeTexture, transform: TextureTransform): void {
  const { offset, rotation, scale } = transform;
  texture.offset.set(...offset);
  texture.repeat.set(...scale);
  texture.rotation = rotation;
  if (!needsOwnMatrix(transform)) return;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  texture.matrix.set(
    scale[0] * cos,
    scale[1] * sin,
    offset[0],
    -scale[0] * sin,
    scale[1] * cos,
    offset[1],
    0,
    0,
    1,
  );
  texture.matrixAutoUpdate = false;
}
