import { describe, expect, it } from "vitest";
import { exportGlb, loadKit, memoryFiles } from "../../../src/index.ts";
import { openGltf } from "../../../src/io/meshes/gltf/container.ts";
import { boxDocument, tile, toGlb } from "../fixtures/gltf.ts";
import { gltfFaults, read } from "../fixtures/measure.ts";
import { shrine, shrineFiles } from "../fixtures/shrine.ts";

const readWhole = (glb) => read({ "a.glb": glb }, "a.glb", { split: "whole" });
const modelOf = async (glb) => (await readWhole(glb)).models[0];
const BOX = [
  [-1, 0, -1],
  [1, 1, 1],
];

async function exported(edit) {
  const kit = await loadKit(memoryFiles(shrineFiles({ edit })), "kit");
  const placements = [{ cell: [0, 0, 0], module: "shrine", turns: 0, mirrored: true }];
  const glb = await exportGlb({ kit, size: [1, 1, 1], placements });
  return { faults: await gltfFaults(glb), json: openGltf(glb, "a.glb").json, warnings: kit.warnings };
}

describe("the nodes of a glTF model", () => {
  it("do not include its root or the wrappers around that, whose custom properties are the model's", async () => {
    const { add, document } = boxDocument();
    document.getRoot().listScenes()[0].setExtras({ author: "Ann" });
    const wall = add("wall", ...BOX, add("RootNode")).setExtras({ hp: 3 });
    wall.getMesh().setExtras({ hp: 1, lightmap: 64 });
    add("hook", undefined, undefined, wall);
    const { nodes, extras, mesh } = await modelOf(await toGlb({ document }));
    expect(nodes.map(({ name }) => name)).toEqual(["hook"]);
    expect([extras, mesh[0].node]).toEqual([{ author: "Ann", hp: 3, lightmap: 64 }, undefined]);
  });

  it("are separate if they have custom properties or an animation, unless they are its body", async () => {
    const { add, document, accessor } = boxDocument();
    add("floor", [-2, 0, -2], [2, 1, 2]).setExtras({ footstep: "stone" });
    add("chest", ...BOX).setExtras({ gold: 5 });
    add("rock", ...BOX);
    const sampler = document
      .createAnimationSampler()
      .setInput(accessor("SCALAR", Float32Array.of(0)))
      .setOutput(accessor("VEC3", Float32Array.of(0, 1, 0)));
    const channel = document.createAnimationChannel().setSampler(sampler).setTargetPath("translation");
    document
      .createAnimation()
      .addSampler(sampler)
      .addChannel(channel.setTargetNode(add("lift", ...BOX)));
    const { nodes } = await modelOf(await toGlb({ document }));
    expect(nodes.filter(({ separate }) => separate).map(({ name }) => name)).toEqual(["chest", "lift"]);
    expect(nodes[0].extras).toEqual({ footstep: "stone" });
  });

  it("come from every scene, the default one first, and once each", async () => {
    const { add, document } = boxDocument();
    const [wall, floor, roof] = ["wall", "floor", "roof"].map((name) => add(name, ...BOX));
    document.getRoot().listScenes()[0].removeChild(roof).removeChild(floor);
    document.getRoot().setDefaultScene(document.createScene().addChild(floor));
    document.createScene().addChild(roof).addChild(wall);
    const { models } = await read({ "a.glb": await toGlb({ document }) }, "a.glb");
    expect(models.map(({ name }) => name)).toEqual(["floor", "wall", "roof"]);
  });
});

it("texture coordinates are kept without a texture", async () => {
  const built = tile();
  built.material.setBaseColorTexture(null);
  expect(new Set((await modelOf(await toGlb(built))).mesh[0].uvs)).toEqual(new Set([0, 1]));
});

it("one warning names all that is left out, and there is none if nothing is", async () => {
  const glb = shrine((json) => {
    json.skins = [{ joints: [2] }];
    json.animations = [{ channels: [], samplers: [] }];
    json.cameras = [{ type: "perspective", perspective: { yfov: 1, znear: 1 } }];
    json.meshes[2].primitives[0].targets = [{ POSITION: 0 }];
    json.meshes[1].primitives[0].mode = 1;
    json.extensionsUsed.push("KHR_materials_variants");
  });
  expect((await readWhole(glb)).warnings).toEqual([
    "a.glb: Left out, since a module cannot keep them: skins, animations, morph targets, lines and points, cameras, KHR_materials_variants.",
  ]);
  expect((await readWhole(shrine())).warnings).toEqual([]);
});

it("a material extension that three.js does not show still reaches a .glb, with its texture", async () => {
  const name = "KHR_materials_diffuse_transmission";
  const { json, faults } = await exported((source) => {
    source.extensionsUsed.push(name);
    source.materials[0].extensions = {
      [name]: { diffuseTransmissionFactor: 0.5, diffuseTransmissionTexture: { index: 3 } },
    };
  });
  const { diffuseTransmissionFactor, diffuseTransmissionTexture } = json.materials[0].extensions[name];
  const image = json.images[json.textures[diffuseTransmissionTexture.index].source];
  expect([diffuseTransmissionFactor, image.name, faults]).toEqual([0.5, "leaf", []]);
});

it.each([
  [
    "a factor out of range",
    ({ materials }) => (materials[2].extensions.KHR_materials_transmission.transmissionFactor = 7),
  ],
  [
    "an index of refraction below 1",
    ({ materials }) => (materials[2].extensions.KHR_materials_ior.ior = 0.5),
  ],
  [
    "a colour that is none",
    ({ materials }) => (materials[4].extensions.KHR_materials_sheen.sheenColorFactor = "red"),
  ],
  [
    "a texture that does not exist",
    ({ materials }) => (materials[4].extensions.KHR_materials_sheen.sheenColorTexture.index = 9),
  ],
  [
    "a set of coordinates that does not exist",
    ({ materials }) => (materials[1].emissiveTexture.texCoord = 2),
  ],
  ["an unknown wrap mode", ({ samplers }) => (samplers[0].wrapS = 1)],
  [
    "a cone with no soft edge",
    ({ extensions }) => (extensions.KHR_lights_punctual.lights[1].spot.innerConeAngle = 0.45),
  ],
  [
    "zero tangents",
    ({ accessors, meshes }) => delete accessors[meshes[1].primitives[0].attributes.TANGENT].bufferView,
  ],
  ["a node that is scaled to nothing", ({ nodes }) => (nodes[4].scale = [0, 0, 0])],
  ["a parent that is flattened", ({ nodes }) => (nodes[1].scale = [1, 0, 1])],
  ["a node that is mirrored and sheared", ({ nodes }) => (nodes[0].scale = [-1, 1, 0.7])],
])("a file with %s still gives a valid export", async (_, edit) => {
  const { faults } = await exported(edit);
  expect(faults.filter(({ severity }) => severity === 0)).toEqual([]);
});
