import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { Box3, Vector3 } from "three";
import { expect, it } from "vitest";
import { exportGlb, generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { levelwave, project } from "../cli/run-cli.ts";
import { samplePath } from "./samples.ts";

const casePath = (path) => samplePath("..", "cases", "files", path);
const open = (path, options) => loadKit(diskFiles, casePath(path), options);
const namesOf = ({ modules }) => modules.map(({ name }) => name).filter((name) => name !== "air");
const sizeOf = (mesh) =>
  mesh
    .reduce((box, { positions }) => box.union(new Box3().setFromArray(positions)), new Box3())
    .getSize(new Vector3());

/** The JSON of a level of one cell, exported as a .glb. */
async function exported(path) {
  const kit = await open(path);
  const { level } = await generate(kit, {
    size: [1, 1, 1],
    constraints: [{ type: "pin", cell: [0, 0, 0], module: namesOf(kit)[0] }],
  });
  const bytes = Buffer.from(await exportGlb(level));
  return JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)).toString());
}

it("gltf-markers-lost keeps its empty, light, door leaf and extras", async () => {
  expect((await exported("gltf-markers-lost/room.gltf")).nodes).toMatchObject([
    { name: "room", extras: { footstep: "stone" } },
    { name: "LootPoint", translation: [1, 0, 1], extras: { loot: "rare" } },
    { name: "Torch", extensions: { KHR_lights_punctual: { light: 0 } } },
    { name: "DoorLeaf", mesh: 1, extras: { opens: true } },
  ]);
});

it("gltf-material-loss keeps its materials, samplers and vertex alpha", async () => {
  const path = "gltf-material-loss/floor.gltf";
  const { materials, samplers } = JSON.parse(readFileSync(casePath(path), "utf8"));
  const json = await exported(path);
  expect(json).toMatchObject({ materials, samplers });
  expect(json.accessors[json.meshes[0].primitives[3].attributes.COLOR_0].type).toBe("VEC4");
});

it("webp-not-required requires its extension", async () => {
  expect((await exported("webp-not-required/floor.gltf")).extensionsRequired).toEqual(["EXT_texture_webp"]);
});

it("ucx-collision collides with its hulls, and does not draw them", async () => {
  const { modules } = await open("ucx-collision/kit");
  const named = (mesh) => [...new Set(mesh.map(({ name }) => name))];
  expect(modules.map(({ mesh, collision }) => [named(mesh), named(collision)])).toEqual([
    [["grass"], ["UCX_grass_00"]],
    [["house"], ["UCX_house_00"]],
  ]);
});

it.each([
  ["lod-meshes/kit.gltf", { grass: 0.2, house: 3.2 }],
  ["collections/kit.gltf", { grass: 0.2, road: 0.3, house: 3.2, shop: 2 }],
  ["z-up/kit", { grass: 0.2, house: 3.2, road: 0.3 }],
  ["millimetres/kit", { grass: 0.2, house: 3.2 }],
  ["fbx-colour-layer-refused/wall.fbx", { wall: 3 }],
  ["fbx-z-up-three-180/wall.fbx", { wall: 3 }],
])("%s has upright modules of 4 m with the heights %j", async (path, heights) => {
  const { modules } = await open(path);
  expect(modules.map(({ name, mesh }) => [name, ...sizeOf(mesh)])).toEqual(
    Object.entries(heights).map(([name, height]) => [
      name,
      ...[4, height, 4].map((at) => expect.closeTo(at)),
    ]),
  );
});

it("z-up says that it guessed, and takes an option", async () => {
  expect((await open("z-up/kit")).warnings).toEqual([expect.stringContaining("Z up")]);
  expect((await open("z-up/kit", { up: "z" })).warnings).toEqual([]);
});

it.each([
  ["psd-reference/kit", "pal.png"],
  ["fbx-max-pbr-texture/pbr.fbx", "brick.png"],
])("%s is textured with %s", async (path, picture) => {
  const parts = (await open(path)).modules.flatMap(({ mesh }) => mesh);
  expect(new Set(parts.map(({ material }) => material.texture?.name))).toEqual(new Set([picture]));
});

it("kit-overwritten-by-alias is refused", async () => {
  const { at } = project();
  cpSync(casePath("kit-overwritten-by-alias/kit"), at("copy"), { recursive: true });
  symlinkSync(at("copy"), at("alias"), "junction");
  const before = readFileSync(at("copy/kit.json"), "utf8");
  const { code, stderr } = await levelwave(
    "generate",
    at("copy"),
    "--size",
    "1x1x1",
    "--out",
    at("alias/kit.json"),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining("part of the kit")]);
  expect(readFileSync(at("copy/kit.json"), "utf8")).toBe(before);
});
