import { describe, expect, it } from "vitest";
import { GltfBuilder } from "../../../src/io/export/gltf-builder.ts";
import { decodeImage } from "../../../src/io/images/decode-image.ts";
import { picture, tile, toGlb } from "../fixtures/gltf.ts";
import { read } from "../fixtures/measure.ts";

const BLUE_WEBP = new Uint8Array(
  Buffer.from("UklGRh4AAABXRUJQVlA4TBEAAAAvAUAAAAdQlFKUu/+BiOh/AAA=", "base64"),
);
const SLOTS = {
  normalMap: "Normal",
  metalRoughMap: "MetallicRoughness",
  occlusionMap: "Occlusion",
  emissiveMap: "Emissive",
};
const TRIANGLE = "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 0 1\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n";

function mappedTile() {
  const built = tile();
  built.material.setBaseColorTexture(null).setMetallicFactor(1).setEmissiveFactor([1, 1, 1]);
  for (const [red, slot] of Object.values(SLOTS).entries())
    built.material[`set${slot}Texture`](
      built.document.createTexture().setMimeType("image/png").setImage(picture(red)),
    );
  return built;
}

const redOf = ({ bytes }) => decodeImage(bytes, "map").data[0];
const partIn = async (files) => (await read(files)).models[0].mesh[0];

describe("a material's maps", () => {
  it("survive reading and exporting glTF, even without a base colour's picture", async () => {
    const original = await partIn({ "kit/a.glb": await toGlb(mappedTile()) });
    const builder = new GltfBuilder();
    builder.document.createScene();
    const again = await partIn({
      "kit/a.glb": await builder.toGlb([{ name: "a", mesh: builder.mesh("a", [original]) }]),
    });
    expect(Object.keys(SLOTS).map((map) => redOf(again.material[map]))).toEqual([0, 1, 2, 3]);
    expect(again.material).toMatchObject({ metalness: 1, emissive: [1, 1, 1] });
    expect(new Set(again.uvs)).toEqual(new Set([0, 1]));
  });

  it("leave out one that is damaged, and the factor that scales it", async () => {
    const built = mappedTile();
    built.material.getEmissiveTexture().setImage(picture().slice(0, 40));
    const { models, warnings } = await read({ "kit/a.glb": await toGlb(built) });
    const { emissiveMap, emissive, normalMap } = models[0].mesh[0].material;
    expect([emissiveMap, emissive, redOf(normalMap)]).toEqual([undefined, undefined, 0]);
    expect(warnings).toEqual([expect.stringContaining("Plain colours are used")]);
  });

  it("are read from an .mtl, where only Blender's bump map holds normals", async () => {
    const materialOf = async (header) =>
      (
        await partIn({
          "kit/a.obj": TRIANGLE,
          "kit/a.mtl": `${header}\nnewmtl m\nmap_Bump -bm 1.0 n.png\nmap_Ke e.png\n`,
          "kit/n.png": picture(1),
          "kit/e.png": picture(2),
        })
      ).material;
    const { normalMap, emissiveMap } = await materialOf("# Blender 4.2");
    expect([redOf(normalMap), redOf(emissiveMap)]).toEqual([1, 2]);
    expect((await materialOf("")).normalMap).toBeUndefined();
  });
});

it("takes the colours of Blender's .mtl as linear, in UTF-16 too", async () => {
  const mtl = Buffer.from("\ufeff# Blender 4.2\nnewmtl m\nKd 0.5 0.5 0.5\n", "utf16le");
  expect((await partIn({ "kit/a.obj": TRIANGLE, "kit/a.mtl": mtl })).material.colour).toEqual([
    0.5, 0.5, 0.5, 1,
  ]);
});

describe("a WebP texture", () => {
  const files = (webp) => ({
    "kit/a.obj": TRIANGLE,
    "kit/a.mtl": "newmtl m\nmap_Kd a.webp\n",
    "kit/a.webp": webp,
  });

  it("has its pixels read", async () => {
    const { material } = await partIn(files(BLUE_WEBP));
    expect([...decodeImage(material.texture.bytes, "a.webp").data.slice(0, 4)]).toEqual([20, 40, 220, 255]);
  });

  it("is a warning when it is cut off", async () => {
    const { warnings } = await read(files(BLUE_WEBP.slice(0, -4)));
    expect(warnings).toEqual([expect.stringContaining("its end is missing")]);
  });
});
