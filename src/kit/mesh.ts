/** An encoded picture, kept as its author saved it. */
export interface Texture {
  readonly name: string;
  readonly mimeType: string;
  readonly bytes: Uint8Array;
  /** Show texels as sharp squares. */
  readonly pixelated?: boolean;
  /** Beyond its edges the picture keeps its edge colour instead of repeating. */
  readonly clamped?: boolean;
}

/** The part of glTF's metallic-roughness material that modules use. Colours are linear. */
export interface Material {
  readonly name: string;
  readonly colour: readonly [r: number, g: number, b: number, a: number];
  /** The base colour's picture. All maps use the part's one set of coordinates. */
  readonly texture?: Texture;
  /** In tangent space, with green pointing up. */
  readonly normalMap?: Texture;
  /** Roughness in green and metalness in blue, each times its factor. */
  readonly metalRoughMap?: Texture;
  /** Ambient occlusion, in the red channel. */
  readonly occlusionMap?: Texture;
  /** Multiplied by `emissive`. */
  readonly emissiveMap?: Texture;
  /** @default 1 */
  readonly roughness?: number;
  /** @default 0 */
  readonly metalness?: number;
  readonly emissive?: readonly [r: number, g: number, b: number];
  readonly unlit?: boolean;
  readonly doubleSided?: boolean;
  /** @default "OPAQUE" */
  readonly alphaMode?: "OPAQUE" | "MASK" | "BLEND";
}

/** The members of a `Material` that hold a texture. */
export const TEXTURE_MAPS = ["texture", "normalMap", "metalRoughMap", "occlusionMap", "emissiveMap"] as const;
export type MapName = (typeof TEXTURE_MAPS)[number];

/** Whether a material has any texture, so that its parts need texture coordinates. */
export function hasTextures(material: Material): boolean {
  return TEXTURE_MAPS.some((map) => material[map]);
}

/** Triangles of one material, wound anticlockwise, with every transform applied. */
export interface MeshPart {
  /** The name of the node or group that it came from, as its author spelled it. */
  readonly name: string;
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  /** Without normals, shading is flat. */
  readonly normals?: Float32Array;
  /** In glTF's convention: (0, 0) is the picture's top left. */
  readonly uvs?: Float32Array;
  /** Linear r, g, b for each vertex. */
  readonly colours?: Float32Array;
  readonly material: Material;
}

export type Mesh = readonly MeshPart[];

/** What an artist modelled for one module. */
export interface ModelContent {
  readonly mesh: Mesh;
  /** The meshes that the artist marked as collision. */
  readonly collision?: Mesh;
}

/** A named mesh as a file holds it, before it is fitted to a cell and becomes a module. */
export interface Model extends ModelContent {
  readonly name: string;
  readonly file: string;
  /** Whether it is one node of a file of many modules, as opposed to the whole file. */
  readonly isNode?: boolean;
}
