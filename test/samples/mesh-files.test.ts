import { readdirSync, readFileSync } from "node:fs";
import { FBXLoader } from "three/addons/loaders/FBXLoader.js";
import { describe, expect, it, vi } from "vitest";
import { exportGlb } from "../../src/io/export/export-glb.ts";
import { boundsOf } from "../../src/io/meshes/mesh-node.ts";
import { readModels } from "../../src/io/meshes/read-models.ts";
import { diskFiles } from "../../src/node/index.ts";
import { extent, gltfFaults, read, rounded, trianglesOf } from "../io/fixtures/measure.ts";
import { samplePath } from "./samples.ts";

describe("the sample kits' meshes", () => {
  it.each([
    ["kaykit-dungeon", 57, 1],
    ["kenney-city", 15, 1],
    ["kenney-roads-obj", 302, 0],
    ["kenney-tower-defense", 38, 1],
    ["marian42-city", 149, 0],
  ])("%s is read without a warning, and exports as valid glTF", async (name, modelCount, textureCount) => {
    const { models, warnings } = await readModels(diskFiles, samplePath("kits", name));
    const textures = models.flatMap(({ mesh }) => mesh.flatMap(({ material }) => material.texture ?? []));
    expect([models.length, new Set(textures).size, warnings]).toEqual([modelCount, textureCount, []]);

    const kit = { name, cellSize: [4, 4, 4], modules: models.map((model) => ({ ...model, tags: [] })) };
    const placements = models.map((model, x) => ({
      cell: [x, 0, 0],
      module: model.name,
      turns: x % 4,
      mirrored: x % 3 === 0,
    }));
    for (const layout of ["plain", "instanced", "merged"])
      expect(
        await gltfFaults(await exportGlb({ kit, size: [modelCount, 1, 1], placements }, { layout })),
      ).toEqual([]);
  });

  it("marian42-city has each module as its author's connectors see it: in the mesh's own space", async () => {
    const file = samplePath("kits", "marian42-city", "blocks.fbx");
    const { models } = await readModels(diskFiles, file);
    vi.stubGlobal("window", { innerWidth: 1, innerHeight: 1 });
    const scene = new FBXLoader().parse(new Uint8Array(readFileSync(file)).buffer, "");
    vi.unstubAllGlobals();
    const prototypes = JSON.parse(readFileSync(samplePath("kits", "marian42-city", "sockets.json"), "utf8"));
    const names = Object.values(prototypes).flatMap(({ mesh }) => mesh ?? []);
    expect(names).toHaveLength(124);
    for (const name of names) {
      const stored = scene.getObjectByName(name.replaceAll(" ", "_")).geometry.attributes.position.array;
      const mesh = models.find((model) => model.name === name).mesh.slice(0, 1);
      const areaOf = (triangles) => triangles.reduce((sum, each) => sum + each.getArea(), 0);
      const own = trianglesOf(mesh);
      const theirs = trianglesOf([
        { positions: stored, indices: Array.from({ length: stored.length / 3 }, (_, at) => at) },
      ]);
      // The two readers cut polygons into different triangles, so the surfaces are compared.
      const cornersOf = (triangles) => triangles.flatMap(({ a, b, c }) => [a, b, c]);
      const keyOf = (corner) => `${corner.toArray().map((at) => Math.round(at * 9973))}`;
      const known = new Set(cornersOf(own).map(keyOf));
      const isOnSurface = (corner) =>
        known.has(keyOf(corner)) ||
        own.some((each) => each.closestPointToPoint(corner, corner.clone()).distanceTo(corner) < 1e-4);
      expect(
        cornersOf(theirs).filter((corner) => !isOnSurface(corner)),
        name,
      ).toEqual([]);
      expect(
        boundsOf([{ positions: stored }])
          .expandByScalar(1e-4)
          .containsBox(boundsOf(mesh)),
        name,
      ).toBe(true);
      expect(areaOf(own) / areaOf(theirs), name).toBeCloseTo(1, 2);
    }
  });

  it("kenney-castle gives the same 60 models from its text FBX files as from its OBJ files", async () => {
    const folder = samplePath("downloads", "kenney-castle");
    const describeFormat = async (pattern) => {
      const names = readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));
      const { models, warnings } = await read(
        Object.fromEntries(names.map((name) => [`kit/${name}`, readFileSync(`${folder}/${name}`)])),
      );
      expect([models.length, warnings]).toEqual([60, []]);
      return models.map(({ name, mesh }) => ({
        name,
        extent: extent(mesh),
        triangles: trianglesOf(mesh).length,
        surfaces: new Set(
          mesh.map(({ material }) => `${rounded(material.colour)} ${material.texture?.name}`),
        ),
      }));
    };
    expect(await describeFormat(/\.(fbx|png)$/)).toEqual(await describeFormat(/\.(obj|mtl|png)$/));
  });
});
