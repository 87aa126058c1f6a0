import { describe, expect, it } from "vitest";
import { binaryFbx, fbxRecords, textFbx } from "../fixtures/fbx.ts";
import { picture } from "../fixtures/gltf.ts";
import { extent, read } from "../fixtures/measure.ts";

describe.each([
  ["binary", binaryFbx],
  ["text", textFbx],
])("reading %s FBX", (_, write) => {
  const readFbx = (options?, extra?) => read({ "kit/a.fbx": write(fbxRecords(options)), ...extra });

  it("keeps names as spelled, takes an empty node for air and leaves out the camera", async () => {
    const { models } = await readFbx();
    expect(models.map(({ name, mesh }) => [name, mesh.length])).toEqual([
      ["Wall A.001", 1],
      ["Tür 門", 1],
      ["air", 0],
    ]);
  });

  it("gives metres with +Y up", async () => {
    expect(extent((await readFbx()).models[1].mesh)).toEqual([-1, 0, -0.5, 1, 0, 1]);
    expect(extent((await readFbx({ unit: 10, upAxis: 2 })).models[1].mesh)).toEqual([-10, -5, 0, 10, 10, 0]);
  });

  it("finds a texture beside the file, or warns and keeps the colour", async () => {
    const [part] = (await readFbx({}, { "kit/paint.png": picture() })).models[0].mesh;
    expect(part.material.texture.bytes).toEqual(picture());
    expect(new Set(part.uvs)).toEqual(new Set([0, 1, 0.75]));
    const { models, warnings } = await readFbx();
    expect(models[0].mesh[0].material.colour).toEqual([1, 0, 0, 1]);
    expect(warnings).toEqual([expect.stringContaining('artist\\\\paint.png" is missing')]);
  });

  it("names a file that is cut off", async () => {
    await expect(read({ "kit/a.fbx": write(fbxRecords()).slice(0, 1000) })).rejects.toThrow(
      "kit/a.fbx: This .fbx file is damaged or cut off",
    );
  });

  it("takes a record or a property named after a prototype as any other", async () => {
    const records = [...fbxRecords(), ["Takes", [], [["__proto__", [7n, "a", "b"], [["polluted", [1]]]]]]];
    expect((await read({ "kit/a.fbx": write(records) })).models).toEqual((await readFbx()).models);
    expect(Object.keys(Object.prototype)).toEqual([]);
  });

  it("is stood upright only once if it states Z up and is read with Z up", async () => {
    const { models } = await read({ "kit/a.fbx": write(fbxRecords({ upAxis: 2 })) }, "kit", { up: "z" });
    expect(models).toEqual((await readFbx({ upAxis: 2 })).models);
  });
});

it("reads a picture embedded in an FBX file", async () => {
  const { models } = await read({ "kit/a.fbx": binaryFbx(fbxRecords({ embedded: picture() })) });
  expect(models[0].mesh[0].material.texture.bytes).toEqual(picture());
});
