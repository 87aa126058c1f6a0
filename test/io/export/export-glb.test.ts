import { Matrix4 } from "three";
import { describe, expect, it } from "vitest";
import { exportGlb } from "../../../src/io/export/export-glb.ts";
import { ORIENTATIONS, orientPoint } from "../../../src/kit/orientation.ts";
import { originOf } from "../../../src/level/placements.ts";
import { boxDocument, io, picture, toGlb } from "../fixtures/gltf.ts";
import { gltfFaults, read, rounded, trianglesOf, volumeOf } from "../fixtures/measure.ts";

const built = boxDocument();
built.add("post", [0.2, 0, 0.5], [1, 1, 0.75]);
built.paint();
const postGlb = await toGlb(built);
const [{ mesh }] = (await read({ "kit/post.glb": postGlb })).models;
const modules = [
  { name: "Post A.001", tags: ["spawn"], mesh },
  { name: "air", tags: [], mesh: [] },
];
const kit = { name: "posts", cellSize: [2, 3, 4], modules };
const posts = ORIENTATIONS.map((orientation, x) => ({
  cell: [x, 1, 2],
  module: "Post A.001",
  ...orientation,
}));
const air = { cell: [0, 0, 0], module: "air", turns: 0, mirrored: false };
const level = { kit, size: [8, 2, 3], placements: [...posts, air] };
const jsonOf = async (glb) => (await io.binaryToJSON(glb)).json;

describe.each(["plain", "instanced", "merged"])("the %s .glb", (layout) => {
  it.each([[level.placements], [[air]], [[]]])("passes the validator (%#)", async (placements) => {
    expect(await gltfFaults(await exportGlb({ ...level, placements }, { layout }))).toEqual([]);
  });

  it("has every vertex where its placement puts it, and every triangle facing out", async () => {
    const { models } = await read({ "a.glb": await exportGlb(level, { layout }) }, "a.glb", {
      split: "whole",
    });
    const cornersOf = (parts) => trianglesOf(parts).flatMap(({ a, b, c }) => [[...a], [...b], [...c]]);
    const expected = posts.flatMap((post) =>
      cornersOf(mesh).map((point) =>
        orientPoint(point, post).map((v, axis) => v + originOf(post.cell, kit.cellSize)[axis]),
      ),
    );
    const sorted = (points) => points.map((point) => rounded(point).join()).sort();
    expect(sorted(cornersOf(models[0].mesh))).toEqual(sorted(expected));
    expect(volumeOf(models[0].mesh)).toBeCloseTo(8 * 0.2, 3);
    expect(models[0].mesh[0].material.texture.bytes).toEqual(picture());
  });

  it("has a node with extras for each tagged placement", async () => {
    const { nodes } = await jsonOf(await exportGlb(level, { layout }));
    const tagged = nodes.filter(({ extras }) => extras?.cell && extras.tags.includes("spawn"));
    expect(tagged.map(({ extras }) => extras)).toEqual(posts.map((post) => ({ ...post, tags: ["spawn"] })));
  });
});

describe("exportGlb", () => {
  it("by default has a node a placement, shared meshes, no mirroring matrix and no required extension", async () => {
    const glb = await exportGlb(level);
    const json = await jsonOf(glb);
    expect(json.nodes.map(({ name }) => name)).toEqual(level.placements.map(({ module }) => module));
    expect([json.meshes.length, json.images.length, json.extensionsRequired]).toEqual([2, 1, undefined]);
    for (const node of (await io.readBinary(glb)).getRoot().listNodes())
      expect(new Matrix4().fromArray(node.getWorldMatrix()).determinant()).toBeCloseTo(1);
    expect(await exportGlb(level)).toEqual(glb);
  });

  it("keeps a WebP texture, and requires its extension since there is no other picture", async () => {
    const bytes = new Uint8Array(
      Buffer.from("RIFF\x14\0\0\0WEBPVP8L\x08\0\0\0\x2f\0\0\0\x10\x88\x88\x08", "latin1"),
    );
    const material = {
      name: "a",
      colour: [1, 1, 1, 1],
      texture: { name: "a", mimeType: "image/webp", bytes },
    };
    const painted = { ...kit, modules: [{ ...modules[0], mesh: [{ ...mesh[0], material }] }] };
    const glb = await exportGlb({ ...level, kit: painted, placements: posts });
    expect(await gltfFaults(glb)).toEqual([]);
    expect((await jsonOf(glb)).extensionsRequired).toEqual(["EXT_texture_webp"]);
    expect((await read({ "kit/a.glb": glb }, "kit/a.glb")).models[0].mesh[0].material.texture.bytes).toEqual(
      bytes,
    );
  });

  it("is not taken for a module when it is saved among them", async () => {
    const { models, warnings } = await read({
      "kit/level.glb": await exportGlb(level),
      "kit/post.glb": postGlb,
    });
    expect(models.map(({ name }) => name)).toEqual(["post"]);
    expect(warnings).toEqual([expect.stringContaining("kit/level.glb: Left out")]);
  });

  it("refuses more placements than a file can hold", async () => {
    await expect(exportGlb({ ...level, placements: Array(2_000_001) })).rejects.toThrow(
      "Too large: 2,000,001 placements",
    );
  });

  it("names a placement that is not in the kit", async () => {
    await expect(exportGlb({ ...level, placements: [{ ...air, module: "aire" }] })).rejects.toThrow(
      '"aire" at [0, 0, 0] is not in the kit. Did you mean "air"?',
    );
  });
});
