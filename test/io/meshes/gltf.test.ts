import { KHRMaterialsUnlit, KHRTextureTransform } from "@gltf-transform/extensions";
import { describe, expect, it } from "vitest";
import { COMPRESSIONS, picture, tile, tileFiles, toGlb } from "../fixtures/gltf.ts";
import { extent, read, rounded, volumeOf } from "../fixtures/measure.ts";

const meshOf = async (built, compression?) =>
  (await read({ "kit/a.glb": await toGlb(built, compression) })).models[0].mesh;
const primitiveOf = ({ node }) => node.getMesh().listPrimitives()[0];

describe("reading glTF", () => {
  it.each([undefined, ...Object.keys(COMPRESSIONS)])(
    "gives the same box with compression %s",
    async (compression) => {
      const mesh = await meshOf(tile(), compression);
      expect(extent(mesh)).toEqual([-1, 0, -1, 1, 1, 1]);
      expect(volumeOf(mesh)).toBeCloseTo(4, 2);
      expect(new Set(rounded(mesh[0].uvs))).toEqual(new Set([0, 1]));
      expect(mesh[0].material.texture.bytes).toEqual(picture());
    },
  );

  it("applies nested transforms, and keeps a mirrored part facing outwards", async () => {
    const built = tile();
    built.node.setTranslation([10, 0, 0]);
    built.add("Lamp.001", [1, 0, 0], [2, 1, 1], built.node).setScale([-2, 1, 1]);
    const [, lamp] = await meshOf(built);
    expect([lamp.name, extent([lamp])]).toEqual(["Lamp.001", [6, 0, 0, 8, 1, 1]]);
    expect(volumeOf([lamp])).toBeCloseTo(2);
    expect(rounded([lamp.positions[0], lamp.normals[0]])).toEqual([6, -1]);
  });

  it("bakes a texture transform, and keeps unlit and vertex colours", async () => {
    const built = tile();
    const { document, material, accessor } = built;
    const transform = document.createExtension(KHRTextureTransform).createTransform();
    transform
      .setOffset([0.5, 0.25])
      .setScale([2, 3])
      .setRotation(Math.PI / 2);
    material.getBaseColorTextureInfo().setExtension("KHR_texture_transform", transform);
    material.setExtension("KHR_materials_unlit", document.createExtension(KHRMaterialsUnlit).createUnlit());
    primitiveOf(built)
      .setAttribute("TEXCOORD_0", accessor("VEC2", new Float32Array(48).fill(1)))
      .setAttribute("COLOR_0", accessor("VEC4", new Uint8Array(96).fill(51)).setNormalized(true));
    const [part] = await meshOf(built);
    expect(rounded(part.uvs.subarray(0, 2))).toEqual([3.5, -1.75]);
    expect(rounded(part.colours)).toEqual(Array(72).fill(0.2));
    expect(part.material.unlit).toBe(true);
  });

  it("reads strips and fans, and leaves out lines", async () => {
    const indicesIn = async (mode) => {
      const built = tile();
      primitiveOf(built)
        .setMode(mode)
        .setIndices(built.accessor("SCALAR", Uint16Array.of(0, 1, 2, 3)));
      return (await meshOf(built)).flatMap(({ indices }) => [...indices]);
    };
    expect(await indicesIn(5)).toEqual([0, 1, 2, 1, 3, 2]);
    expect(await indicesIn(6)).toEqual([0, 1, 2, 0, 2, 3]);
    expect(await indicesIn(1)).toEqual([]);
  });

  it("reads outside and embedded data alike, and lists the files", async () => {
    const files = await tileFiles();
    const embed = (path) =>
      `data:application/octet-stream;base64,${Buffer.from(files[path]).toString("base64")}`;
    const embedded = await read(
      await tileFiles((json) => {
        json.buffers[0].uri = embed("kit/mesh.bin");
        json.images[0].uri = embed("kit/paint.png");
      }),
    );
    const outside = await read(files);
    expect(outside.files).toEqual(["kit/mesh.bin", "kit/paint.png", "kit/tile.gltf"]);
    expect(embedded.files).toEqual(["kit/tile.gltf"]);
    expect(embedded.models[0].mesh[0].positions).toEqual(outside.models[0].mesh[0].positions);
    expect(embedded.models[0].mesh[0].material.texture.bytes).toEqual(picture());
  });

  it.each([
    [
      "a missing buffer",
      (json) => (json.buffers[0].uri = "gone.bin"),
      'kit/tile.gltf: The buffer "gone.bin" is missing.',
    ],
    ["a short buffer", (json) => (json.buffers[0].byteLength += 4), "kit/mesh.bin: The file is cut off"],
    ["a long accessor", (json) => (json.accessors[1].count = 25), "an accessor runs past the end"],
    ["a loop of nodes", (json) => (json.nodes[0].children = [0]), "a node is its own ancestor"],
    [
      "a huge accessor",
      (json) => json.accessors.push({ type: "VEC3", componentType: 5126, count: 1e9 }),
      "Too large",
    ],
    ["glTF 1", (json) => (json.asset.version = "1.0"), "Export it as glTF 2.0"],
    ["an unknown extension", (json) => (json.extensionsRequired = ["X_mesh"]), '"X_mesh" is not supported'],
  ])("explains %s", async (_, edit, message) => {
    await expect(read(await tileFiles(edit))).rejects.toThrow(message);
  });

  it("counts every copy of a mesh against the limit before making any", async () => {
    const built = tile();
    primitiveOf(built).setIndices(built.accessor("SCALAR", new Uint16Array(30_000)));
    for (let copy = 0; copy < 1000; copy++) built.add("copy").setMesh(built.node.getMesh());
    await expect(meshOf(built)).rejects.toThrow("kit/a.glb: Too large: 10,010,000 triangles");
  });

  it("names a file that is cut off, is a Git LFS pointer or has NaN in it", async () => {
    const built = tile();
    await expect(read({ "kit/a.glb": (await toGlb(built)).subarray(0, 900) })).rejects.toThrow(
      "kit/a.glb: The file is cut off: it has 900 of",
    );
    await expect(read({ "kit/a.glb": "version https://git-lfs.github.com/spec/v1" })).rejects.toThrow(
      "Git LFS",
    );
    primitiveOf(built).getAttribute("POSITION").getArray()[4] = Number.NaN;
    await expect(meshOf(built)).rejects.toThrow('kit/a.glb: "Tile" has coordinates that are NaN');
  });
});
