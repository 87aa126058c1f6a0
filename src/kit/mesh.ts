/** Custom properties, as JSON values. glTF calls them `extras`, and three.js `userData`. */
export type Extras = Readonly<Record<string, unknown>>;

/** A glTF sampler. Its values are WebGL's constants. */
export interface TextureSampler {
  readonly magFilter?: number;
  readonly minFilter?: number;
  readonly wrapS?: number;
  readonly wrapT?: number;
}

/** KHR_texture_transform: coordinates are scaled, then rotated, then offset. */
export interface TextureTransform {
  readonly offset: readonly [u: number, v: number];
  /** In radians. */
  readonly rotation: number;
  readonly scale: readonly [u: number, v: number];
}

/** An encoded picture, kept as its author saved it, and how a material uses it. */
export interface Texture {
  readonly name: string;
  readonly mimeType: string;
  readonly bytes: Uint8Array;
  /** Show texels as sharp squares. */
  readonly pixelated?: boolean;
  /** Beyond its edges the picture keeps its edge colour instead of repeating. */
  readonly clamped?: boolean;
  /** `pixelated` and `clamped`, where set, win over it. */
  readonly sampler?: TextureSampler;
  /** The n of the attribute TEXCOORD_n that it is read with. @default 0 */
  readonly uvSet?: number;
  readonly transform?: TextureTransform;
  /** Of a normal map. @default 1 */
  readonly scale?: number;
  /** Of an occlusion map. @default 1 */
  readonly strength?: number;
}

/** A glTF material extension as its file has it, but with a `Texture` for each member that ends in "Texture". */
export type MaterialExtension = Readonly<Record<string, unknown>>;

/** glTF's metallic-roughness material. Colours are linear. */
export interface Material {
  readonly name: string;
  readonly colour: readonly [r: number, g: number, b: number, a: number];
  /** The base colour's picture. */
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
  /** With "MASK", what is less opaque than this is not drawn. @default 0.5 */
  readonly alphaCutoff?: number;
  /** By name, such as "KHR_materials_transmission". */
  readonly extensions?: Readonly<Record<string, MaterialExtension>>;
  readonly extras?: Extras;
}

/** The members of a `Material` that hold a texture. */
export const TEXTURE_MAPS = ["texture", "normalMap", "metalRoughMap", "occlusionMap", "emissiveMap"] as const;

/** Whether this member of a `MaterialExtension` holds a texture. */
export function isTextureKey(key: string): boolean {
  return key.endsWith("Texture");
}

/** Every texture of a material, those of its extensions last. */
export function listTextures(material: Material): Texture[] {
  const ofExtensions = Object.values(material.extensions ?? {}).flatMap((extension) =>
    Object.entries(extension).flatMap(([key, value]) => (isTextureKey(key) ? [value as Texture] : [])),
  );
  return [...TEXTURE_MAPS.flatMap((map) => material[map] ?? []), ...ofExtensions];
}

/** A material with each of its textures replaced. */
export function mapTextures(material: Material, change: (texture: Texture) => Texture): Material {
  const maps = TEXTURE_MAPS.flatMap((map) => (material[map] ? [[map, change(material[map])]] : []));
  const extensions = Object.entries(material.extensions ?? {}).map(([name, extension]) => {
    const members = Object.entries(extension).map(([key, value]) => [
      key,
      isTextureKey(key) ? change(value as Texture) : value,
    ]);
    return [name, Object.fromEntries(members)];
  });
  return {
    ...material,
    ...Object.fromEntries(maps),
    ...(material.extensions && { extensions: Object.fromEntries(extensions) }),
  };
}

/** Whether a material has any texture, so that its parts need texture coordinates. */
export function hasTextures(material: Material): boolean {
  return listTextures(material).length > 0;
}

export interface VertexAttribute {
  /** How many values a vertex has, from 1 to 4. */
  readonly size: number;
  readonly values: Float32Array;
}

/** Triangles of one material, wound anticlockwise, with every transform applied. */
export interface MeshPart {
  /** The name of the node or group that it came from, as its author spelled it. */
  readonly name: string;
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  /** Without normals, shading is flat. */
  readonly normals?: Float32Array;
  /** For each vertex a direction, and the sign of the bitangent. They count only beside `normals`. */
  readonly tangents?: Float32Array;
  /** Where each vertex lies in the material's first texture, its transform applied. (0, 0) is the top left. */
  readonly uvs?: Float32Array;
  /** Linear r, g, b for each vertex. */
  readonly colours?: Float32Array;
  /**
   * Further attributes by their glTF names, such as TEXCOORD_1 and _WIND. TEXCOORD_0 is here only if it differs from
   * `uvs`, and COLOR_0 only if it has alpha. They are then drawn and exported in place of `uvs` and `colours`.
   */
  readonly attributes?: Readonly<Record<string, VertexAttribute>>;
  readonly material: Material;
  /** The index of the node that it belongs to, in its module's `nodes`. */
  readonly node?: number;
}

export type Mesh = readonly MeshPart[];

export function countTriangles(mesh: Mesh): number {
  return mesh.reduce((count, { indices }) => count + indices.length / 3, 0);
}

/** The same triangles, belonging to no node. */
export function detachFromNodes(mesh: Mesh): Mesh {
  return mesh.map(({ node: _, ...part }) => part);
}

/** A light, as KHR_lights_punctual defines it. It shines along its node's -z. */
export interface ModuleLight {
  readonly type: "point" | "spot" | "directional";
  readonly name?: string;
  /** Linear. */
  readonly colour: readonly [r: number, g: number, b: number];
  /** In candela, or in lux for a directional light. */
  readonly intensity: number;
  /** In metres. Without it, the light has no end. */
  readonly range?: number;
  /** In radians from a spot light's axis. */
  readonly spot?: { readonly innerConeAngle: number; readonly outerConeAngle: number };
  readonly extras?: Extras;
}

/** Something inside a module that a game may look for: a named child, an empty or a light. */
export interface ModuleNode {
  /** As its author spelled it. */
  readonly name: string;
  /** The index of its parent, which comes before it in the list. */
  readonly parent?: number;
  /** From its own space to the module's, not to its parent's: 16 numbers, column by column. */
  readonly matrix: readonly number[];
  readonly extras?: Extras;
  readonly light?: ModuleLight;
  /** A game is likely to move or change it, so its parts are never merged with those of the module. */
  readonly separate?: boolean;
}

/** What an artist modelled for one module. */
export interface ModelContent {
  readonly mesh: Mesh;
  /** The meshes that the artist marked as collision. */
  readonly collision?: Mesh;
  readonly nodes?: readonly ModuleNode[];
  /** The custom properties of the model as a whole. */
  readonly extras?: Extras;
}

/** A named mesh as a file holds it, before it is fitted to a cell and becomes a module. */
export interface Model extends ModelContent {
  readonly name: string;
  readonly file: string;
  /** Whether it is one node of a file of many modules, as opposed to the whole file. */
  readonly isNode?: boolean;
}
