import { Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { MTL, OBJ } from "../fixtures/every-format.ts";
import { picture } from "../fixtures/gltf.ts";
import { extent, read, rounded, trianglesOf } from "../fixtures/measure.ts";

const readObj = (obj, mtl = MTL) =>
  read({ "kit/quad.obj": obj, "kit/quad.mtl": mtl, "kit/paint.png": picture() });
const partOf = async (obj, mtl?) => (await readObj(obj, mtl)).models[0].mesh[0];

describe("reading OBJ", () => {
  it("gives linear colours, unit normals and texture coordinates from the top", async () => {
    const part = await partOf(OBJ);
    expect([part.name, extent([part])]).toEqual(["Floor", [-1, 0, -1, 1, 0, 1]]);
    expect(rounded(part.material.colour)).toEqual([0.21, 1, 0, 1]);
    expect([...part.uvs]).toEqual([0, 1, 1, 1, 1, 0.75, 0, 0.75]);
    expect([...part.normals.subarray(0, 3)]).toEqual([0, 1, 0]);
    expect(part.material.texture.bytes).toEqual(picture());
  });

  it.each([
    ["UTF-16 and CRLF", Buffer.from(`\uFEFF${OBJ.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["tabs, comments and a continued line", OBJ.replace("v 1 0 1", "v\t1 \\\n 0  1 # corner")],
    ["decimal commas", OBJ.replaceAll("0.25", "0,25")],
    ["indices from the end", OBJ.replace("4/4/1", "-1/-1/-1")],
    ["a loose edge", `${OBJ}l 1 3\n`],
  ])("takes %s", async (_, obj) => expect(await partOf(obj)).toEqual(await partOf(OBJ)));

  it.each([1, -1])("fills a concave polygon and no more, facing %d", async (facing) => {
    const corners = ["2 0 1", "1 0 1", "1 0 2", "0 0 2", "0 0 0", "2 0 0"].map((point) => `v ${point}\n`);
    const part = await partOf(`${(facing > 0 ? corners.reverse() : corners).join("")}f 1 2 3 4 5 6`);
    const triangles = trianglesOf([part]);
    expect(triangles.reduce((sum, triangle) => sum + triangle.getArea(), 0)).toBe(3);
    expect(triangles.map((triangle) => triangle.getNormal(new Vector3()).y)).toEqual(Array(4).fill(facing));
  });

  it("reads vertex colours, opacity, a map's options and Blender's linear colours", async () => {
    const mtl =
      "# Blender MTL File\nnewmtl moss\nKd 0.5 0.5 0.5\nd 0.25\nmap_Kd -s 2 2 1 -clamp on paint.png";
    const part = await partOf(OBJ.replace("v -1 0 1", "v -1 0 1 1 0 0"), mtl);
    expect(part.material).toMatchObject({
      colour: [0.5, 0.5, 0.5, 0.25],
      alphaMode: "BLEND",
      texture: { clamped: true },
    });
    expect([...part.uvs.subarray(4, 6)]).toEqual([2, 0.5]);
    expect(rounded(part.colours.subarray(0, 6))).toEqual([1, 0, 0, 1, 1, 1]);
  });

  it.each([
    "paint.png -s 2 2 1 -clamp on",
    "-S 2 2 paint.png -clamp ON -bm 0.5",
    '-clamp on "paint.png" -o 0 0 -s 2,0 2,0 # the atlas',
  ])("reads the map %s", async (statement) => {
    const part = await partOf(OBJ, `newmtl moss\nmap_Kd ${statement}`);
    expect([part.material.texture.clamped, ...part.uvs.subarray(4, 6)]).toEqual([true, 2, 0.5]);
  });

  it("keeps texture coordinates without a texture, and a roughness map", async () => {
    expect((await partOf(OBJ, "newmtl moss")).uvs).toEqual((await partOf(OBJ)).uvs);
    const { material } = await partOf(OBJ, "newmtl moss\nPr 0.5\nPm 0.5\nmap_Pr paint.png");
    expect(material).toMatchObject({
      roughness: 1,
      metalness: 0.5,
      metalRoughMap: { mimeType: "image/png" },
    });
  });

  it("warns of a missing material file", async () => {
    const { models, warnings } = await read({ "kit/quad.obj": OBJ });
    expect(models[0].mesh[0].material.name).toBe("moss");
    expect(warnings).toEqual([expect.stringContaining('The material file "quad.mtl" is missing.')]);
  });

  it.each([
    [OBJ.slice(0, OBJ.indexOf(" 3/3")), "quad.obj:13:1 A face needs three corners."],
    [OBJ.slice(0, OBJ.indexOf("vt")), "quad.obj: This OBJ file has no faces."],
    [OBJ.replace("4/4/1", "9/4/1"), 'quad.obj:13:1 A face uses vertex "9"'],
    [OBJ.replace("v 1 0 1", "v 1 nan 1"), "quad.obj:4:1 A vertex has a coordinate that is NaN"],
  ])("explains fault %#", async (obj, message) => await expect(readObj(obj)).rejects.toThrow(message));
});
