import { Matrix3, Matrix4, ObjectLoader, Quaternion, Vector3 } from "three";
import { describe, expect, it, vi } from "vitest";
import { exportGlb, loadKit, memoryFiles } from "../../../src/index.ts";
import { exportThree } from "../../../src/io/export/export-three.ts";
import { openGltf } from "../../../src/io/meshes/gltf/container.ts";
import { ORIENTATIONS } from "../../../src/kit/orientation.ts";
import { io, tile, toGlb } from "../fixtures/gltf.ts";
import { gltfFaults } from "../fixtures/measure.ts";
import { shrine, shrineFiles } from "../fixtures/shrine.ts";

const source = shrine();
// As a worker gets it.
const kit = structuredClone(await loadKit(memoryFiles(shrineFiles()), "kit"));
const placements = ORIENTATIONS.map((orientation, x) => ({
  cell: [x, 0, 1],
  module: "shrine",
  ...orientation,
}));
const level = { kit, size: [8, 1, 2], placements };

const placing = ({ cell, turns, mirrored }) =>
  new Matrix4()
    .makeRotationY((turns * Math.PI) / 2)
    .scale(new Vector3(mirrored ? -1 : 1, 1, 1))
    .setPosition(4 * cell[0] + 2, 0, 4 * cell[2] + 2);
const near = (values) => [...values].map((value) => expect.closeTo(value, 4));
const worldOf = (node) => new Matrix4().fromArray(node.getWorldMatrix());

/** A file's materials by name, with the picture and the sampler in place of each texture's index. */
function materialsIn(glb) {
  const { json, binary } = openGltf(glb, "a.glb");
  const resolve = (key, info) => {
    if (!key.endsWith("Texture")) return info;
    const { source, sampler } = json.textures[info.index];
    const { name, mimeType, bufferView } = json.images[source];
    const { byteOffset = 0, byteLength } = json.bufferViews[bufferView];
    const bytes = binary.slice(byteOffset, byteOffset + byteLength).join();
    return { ...info, index: { name, mimeType, bytes, sampler: json.samplers[sampler] } };
  };
  return Object.fromEntries(
    json.materials.map((each) => [each.name, JSON.parse(JSON.stringify(each), resolve)]),
  );
}

/** Every corner of every triangle that a file draws, by material: its attributes, in world coordinates. */
async function cornersIn(glb, moves = [new Matrix4()]) {
  const corners = {};
  for (const node of (await io.readBinary(glb)).getRoot().listNodes()) {
    const instances = node.getExtension("EXT_mesh_gpu_instancing");
    const matrices = instances
      ? Array.from({ length: instances.getAttribute("ROTATION").getCount() }, (_, at) =>
          new Matrix4()
            .makeRotationFromQuaternion(
              new Quaternion(...instances.getAttribute("ROTATION").getElement(at, [])),
            )
            .setPosition(...instances.getAttribute("TRANSLATION").getElement(at, [])),
        )
      : moves.map((move) => move.clone().multiply(worldOf(node)));
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const name = primitive.getMaterial().getName();
      corners[name] ??= [];
      for (const matrix of matrices) corners[name].push(...cornersOf(primitive, matrix));
    }
  }
  return corners;
}

function cornersOf(primitive, matrix) {
  const sign = Math.sign(matrix.determinant());
  const moves = {
    POSITION: (values) => new Vector3(...values).applyMatrix4(matrix),
    NORMAL: (values) => new Vector3(...values).applyNormalMatrix(new Matrix3().getNormalMatrix(matrix)),
    TANGENT: (values) => [...new Vector3(...values).transformDirection(matrix), sign * values[3]],
  };
  const indices = primitive.getIndices().getArray();
  return Array.from(indices, (_, at) => {
    const vertex = indices[at + (sign < 0 ? [0, 1, -1][at % 3] : 0)];
    const read = (name) => primitive.getAttribute(name).getElement(vertex, []);
    return Object.fromEntries(
      primitive.listSemantics().map((name) => [name, [...(moves[name]?.(read(name)) ?? read(name))]]),
    );
  });
}

const original = (await io.readBinary(source)).getRoot().listNodes();

it("the module itself passes the validator", async () => {
  expect(await gltfFaults(source)).toEqual([]);
});

describe.each(["plain", "instanced", "merged"])("a module in the %s .glb", async (layout) => {
  const glb = await exportGlb(level, { layout });
  const { json } = openGltf(glb, "a.glb");
  const roots = (await io.readBinary(glb)).getRoot().listScenes()[0].listChildren();
  const placed = roots.filter((node) => node.getExtras().cell);

  it("passes the validator", async () => {
    expect(await gltfFaults(glb)).toEqual([]);
  });

  it("has every property of every material, and each picture once", () => {
    expect(materialsIn(glb)).toEqual(materialsIn(source));
    expect(json.images).toHaveLength(4);
  });

  it("has every attribute of every vertex, however it is turned or mirrored", async () => {
    const [found, wanted] = [await cornersIn(glb), await cornersIn(source, placements.map(placing))];
    expect(Object.keys(found).sort()).toEqual(Object.keys(wanted).sort());
    for (const [material, corners] of Object.entries(wanted)) {
      expect(found[material]).toHaveLength(corners.length);
      expect(Object.keys(found[material][0]).sort()).toEqual(Object.keys(corners[0]).sort());
      for (const name of Object.keys(corners[0])) {
        const errors = corners.flatMap((corner, at) =>
          corner[name].map((value, axis) => Math.abs(value - found[material][at][name][axis])),
        );
        expect(
          errors.reduce((a, b) => Math.max(a, b)),
          `${name} of ${material}`,
        ).toBeLessThan(1e-4);
      }
    }
  });

  it("has its custom properties and its data on each placement", () => {
    expect(placed.map((node) => node.getExtras())).toEqual(
      placements.map((each) => ({
        ...each,
        ...original[0].getExtras(),
        tags: [],
        data: { music: "hymn", waves: [1, 2] },
      })),
    );
  });

  it("has every child, empty and light under its parent, in its place and with no negative scale", () => {
    const describeNode = (node) => [node.getName(), node.getParentNode().getName(), node.getExtras()];
    for (const [at, placement] of placements.entries()) {
      const below = [];
      placed[at].traverse((node) => below.push(node));
      expect(below.slice(1).map(describeNode)).toEqual(original.slice(1).map(describeNode));
      for (const [index, node] of below.entries()) {
        const wanted = placing(placement).multiply(worldOf(original[index]));
        if (placement.mirrored) wanted.scale(new Vector3(-1, 1, 1));
        expect(node.getWorldMatrix()).toEqual(near(wanted.elements));
        expect(Math.min(...node.getScale())).toBeGreaterThan(0);
      }
    }
  });

  it("has every property of every light", () => {
    const lightsIn = ({ nodes, extensions }) =>
      nodes.flatMap(({ name, extensions: own }) =>
        own?.KHR_lights_punctual
          ? [[name, extensions.KHR_lights_punctual.lights[own.KHR_lights_punctual.light]]]
          : [],
      );
    expect(lightsIn(json)).toEqual(placements.flatMap(() => lightsIn(openGltf(source, "a.glb").json)));
    expect(json.extensions.KHR_lights_punctual.lights).toHaveLength(3);
  });

  it("has a mesh of its own for a child with custom properties, which its copies share", () => {
    const meshesOf = (name) => json.nodes.filter((node) => node.name === name).map(({ mesh }) => mesh);
    expect(new Set(meshesOf("Door Leaf.001"))).toEqual(new Set([expect.any(Number), expect.any(Number)]));
    expect(meshesOf("Bush")).toEqual(Array(8).fill(layout === "plain" ? expect.any(Number) : undefined));
  });

  it("has flat normals if its file had none", async () => {
    const built = tile();
    built.node.getMesh().listPrimitives()[0].setAttribute("NORMAL", null);
    const bare = await loadKit(memoryFiles({ "shrine.glb": await toGlb(built) }), "shrine.glb", { scale: 1 });
    const exported = await exportGlb({ ...level, kit: bare }, { layout });
    expect(await gltfFaults(exported)).toEqual([]);
    const { stone } = await cornersIn(exported);
    expect(stone).toHaveLength(8 * 36);
    for (const [at, { NORMAL }] of stone.entries()) {
      const [a, b, c] = [0, 1, 2].map((corner) => new Vector3(...stone[at - (at % 3) + corner].POSITION));
      expect(NORMAL).toEqual(near(b.sub(a).cross(c.sub(a)).normalize()));
    }
  });
});

it("keeps an artist's custom properties whose names Levelwave uses itself", async () => {
  const edit = (json) => Object.assign(json.nodes[0].extras, { tags: "old", cell: 7 });
  const renamed = await loadKit(memoryFiles(shrineFiles({ edit })), "kit");
  const { extras } = openGltf(await exportGlb({ ...level, kit: renamed }), "a.glb").json.nodes[0];
  expect(extras).toMatchObject({
    tags: [],
    cell: [0, 0, 1],
    authored: { tags: "old", cell: 7 },
    biome: "crypt",
  });
});

describe("a module in a .three.json", () => {
  const open = (shown) => {
    const loader = new ObjectLoader();
    const json = JSON.parse(exportThree(shown));
    // Node cannot decode pictures.
    vi.spyOn(loader, "parseImages").mockReturnValue(
      Object.fromEntries(json.images.map(({ uuid }) => [uuid, { data: {} }])),
    );
    const root = loader.parse(json);
    root.updateMatrixWorld(true);
    return root;
  };
  const root = open(level);
  const meshWith = (name) =>
    root.getObjectsByProperty("isMesh", true).find(({ material }) => material.name === name);

  it("has every child, empty and light in its place, and lights that point as they did", () => {
    for (const [at, placement] of placements.entries()) {
      expect(root.children[at].userData).toMatchObject({ biome: "crypt", data: { music: "hymn" } });
      for (const node of original.slice(1)) {
        const object = root.children[at].getObjectByName(node.getName());
        const wanted = placing(placement).multiply(worldOf(node));
        expect(object.userData).toMatchObject(node.getExtras());
        expect([...object.getWorldPosition(new Vector3())]).toEqual(near(new Vector3().applyMatrix4(wanted)));
        if (object.isSpotLight || object.isDirectionalLight)
          expect([...object.target.getWorldPosition(new Vector3())]).toEqual(
            near(new Vector3(0, 0, -1).applyMatrix4(wanted)),
          );
      }
    }
    expect(root.getObjectByName("Torch")).toMatchObject({ isPointLight: true, intensity: 9, distance: 7 });
    expect(root.getObjectByName("Bush").isMesh).toBe(true);
    expect(exportThree(level)).toBe(exportThree(level));
  });

  it("has its glass and its glow", () => {
    const { transmission, thickness, ior } = meshWith("glass").material;
    expect([transmission, thickness, ior]).toEqual(near([1, 0.5, 1.3]));
    expect(meshWith("glow").material.emissiveIntensity).toBe(4);
  });

  it("shows a texture that is both rotated and stretched as glTF defines it", () => {
    const { geometry, material } = meshWith("paving");
    const [{ uvs }] = kit.modules[0].mesh;
    expect([material.map.rotation, ...material.map.repeat]).toEqual([0, 1, 1]);
    expect([...geometry.attributes[`uv${material.map.channel}`].array]).toEqual(near(uvs));
  });

  it("leaves custom properties alone that look like three's own", async () => {
    const extras = { uuid: "12345678-1234-4234-8234-123456789abc", deep: { array: ["a", 0.123456789012] } };
    const edit = (json) => Object.assign(json.nodes[4], { extras });
    const marked = await loadKit(memoryFiles(shrineFiles({ edit })), "kit");
    expect(open({ ...level, kit: marked }).getObjectByName("LootPoint").userData).toEqual(extras);
  });
});
