import { strToU8, zipSync } from "fflate";
import { afterEach, describe, expect, it, vi } from "vitest";
import { picture, tileFiles } from "../fixtures/gltf.ts";
import { read } from "../fixtures/measure.ts";

const other = picture(9, 9, 9);

async function withTexture(uri, extra = {}, path = "kit", options?) {
  const contents = { ...(await tileFiles((json) => (json.images[0].uri = uri))), ...extra };
  const { models, warnings, files } = await read(contents, path, options);
  return { bytes: models[0].mesh[0].material.texture?.bytes, warnings, files };
}

afterEach(() => vi.unstubAllGlobals());

describe("the files that a mesh names", () => {
  it.each([
    ["old%20wood.png", "kit/old wood.png"],
    ["100%.png", "kit/100%.png"],
    ["maps\\WOOD.PNG", "kit/Maps/wood.png"],
    ["C:\\Users\\artist\\wood.png", "kit/Textures/wood.png"],
    ["../Textures/wood.png", "Textures/wood.png"],
  ])("finds %s at %s", async (uri, path) => {
    expect(await withTexture(uri, { [path]: other })).toMatchObject({ bytes: other, warnings: [] });
  });

  it.each([
    ["gone.png", {}, 'kit/tile.gltf: The texture "gone.png" is missing.'],
    ["notes.txt", { "kit/notes.txt": "private" }, "it must end in .png"],
    ["notes.png", { "kit/notes.png": "private" }, "This is not a PNG"],
    ["cut.png", { "kit/cut.png": other.subarray(0, 45) }, "damaged or cut off"],
    ["../photo.png", { "photo.png": other }, "outside the kit's folder"],
    ["../photo.psd", { "photo.png": other }, "it must end in .png"],
    ["%2e%2e/photo.png", { "photo.png": other }, "outside the kit's folder"],
    ["/home/photo.png", { "/home/photo.png": other }, "is missing"],
    ["https://example.invalid/a.png", {}, "Levelwave fetches nothing"],
  ])("warns of the texture %s and goes on without it", async (uri, extra, message) => {
    vi.stubGlobal("fetch", vi.fn());
    const { bytes, warnings } = await withTexture(uri, extra);
    expect(bytes).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining(message)]);
    expect(fetch).not.toHaveBeenCalled();
  });

  it.each([
    ["..\\Work\\wood.psd", { "kit/wood.png": other }],
    ["maps/wood.tga", { "kit/maps/wood.tga": "a Targa", "kit/maps/Wood.PNG": other }],
    ["wood.jpg", { "kit/textures/wood.png": other }],
    ["wood.jpg", { "kit/wood.jpg": "cut off", "kit/wood.png": other }],
    ["old/wood.png", { "kit/old/wood.png": "cut off", "kit/wood.png": other }],
  ])("uses a picture of the same name for %s, and says so", async (uri, extra) => {
    const warnings = [expect.stringMatching(/"wood.png" is used in its place/i)];
    expect(await withTexture(uri, extra)).toMatchObject({ bytes: other, warnings });
  });

  it("reaches as far as the kit's own folder", async () => {
    expect(
      (await withTexture("../wood.png", { "wood.png": other }, "kit/tile.gltf", { root: "." })).bytes,
    ).toEqual(other);
  });

  it.each([
    ["key.pem", "kit/key.pem", "it must end in .bin"],
    ["../data.bin", "data.bin", "outside the kit's folder"],
    ["https://example.invalid/a.bin", "unused", "Levelwave fetches nothing"],
  ])("refuses the buffer %s", async (uri, path, message) => {
    vi.stubGlobal("fetch", vi.fn());
    const files = await tileFiles((json) => (json.buffers[0].uri = uri));
    await expect(read({ ...files, [path]: files["kit/mesh.bin"] })).rejects.toThrow(message);
    expect(fetch).not.toHaveBeenCalled();
  });

  it("never leaves a zip", async () => {
    const files = await tileFiles((json) => (json.images[0].uri = "../textures/wood.png"));
    const zip = zipSync({ ...files, "kit/tile.gltf": strToU8(files["kit/tile.gltf"]) });
    const result = await read({ "a.zip": zip, "textures/wood.png": other }, "a.zip");
    expect(result).toMatchObject({
      files: ["a.zip"],
      warnings: [expect.stringContaining("outside the kit's folder")],
    });
  });

  it("gives one warning for a texture that many files miss", async () => {
    const files = await tileFiles((json) => (json.images[0].uri = "gone.png"));
    const { warnings } = await read({ ...files, "kit/a.gltf": files["kit/tile.gltf"] });
    expect(warnings).toEqual([expect.stringContaining("kit/a.gltf and 1 more: The texture")]);
  });
});
