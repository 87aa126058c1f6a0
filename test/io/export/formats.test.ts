import { Crowd, importNavMesh } from "recast-navigation";
import { ObjectLoader, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { exporterFor } from "../../../src/cli/exporters.ts";
import { check, levelOf } from "../../../src/index.ts";
import { LevelObject } from "../../../src/three/index.ts";
import { bundled } from "../../generate/bundled.ts";
import { handBuilt } from "../../navigation/hand-built.ts";
import { FROZEN_SCENES, frozenScene } from "../../release/version-1/scenes.ts";
import { cornersOf, drawnTriangles, kit, level, posts } from "../../three/posts.ts";
import { picture } from "../fixtures/gltf.ts";
import { gltfFaults, read, trianglesOf } from "../fixtures/measure.ts";

it.each(FROZEN_SCENES)(
  "every .glb of %s passes the validator, and its .three.json is the level",
  async (name) => {
    const { kit, scene } = await frozenScene(name);
    const { images: _images, ...json } = JSON.parse(await exporterFor("a.three.json")(kit, scene));
    const plain = {
      ...json,
      textures: [],
      materials: json.materials.map((material) => ({ ...material, map: undefined })),
    };
    const areaOf = (object) => drawnTriangles(object).reduce((sum, triangle) => sum + triangle.getArea(), 0);
    expect(areaOf(new ObjectLoader().parse(plain))).toBeCloseTo(
      areaOf(new LevelObject(levelOf(kit, scene))),
      1,
    );
    for (const layout of ["plain", "instanced", "merged"])
      expect(await gltfFaults(await exporterFor("a.glb")(kit, scene, { layout }))).toEqual([]);
  },
);

describe(".three.json", () => {
  const write = exporterFor("A.THREE.JSON");

  it("opens in ObjectLoader as the level, with tags and shared geometry", async () => {
    const json = JSON.parse(await write(kit, level));
    expect(json.images).toEqual([
      {
        uuid: json.textures[0].image,
        url: `data:image/png;base64,${Buffer.from(picture()).toString("base64")}`,
      },
    ]);
    expect([json.geometries.length, json.materials.length, json.textures[0].flipY]).toEqual([2, 1, false]);
    // Node cannot decode a picture, so it gets the same pixel unpacked.
    json.images[0].url = { data: [200, 30, 30, 255], width: 1, height: 1, type: "Uint8Array" };
    const root = new ObjectLoader().parse(json);
    expect(cornersOf(drawnTriangles(root))).toEqual(cornersOf(drawnTriangles(new LevelObject(level))));
    expect(root.children[5].userData).toEqual({ ...posts[5], tags: ["spawn"] });
    expect(root.children[5].position.toArray()).toEqual([11, 3, 10]);
    expect(root.children[5].material.map.image.width).toBe(1);
  });

  it("is the same file every time", async () => {
    const { kit, scene } = await bundled("classic");
    const text = await write(kit, scene);
    expect(await write(kit, scene)).toBe(text);
    expect(new ObjectLoader().parse(JSON.parse(text)).children).toHaveLength(scene.placements.length);
  });
});

describe("the navmesh", () => {
  const { kit, scene } = handBuilt(["S#O", "...", "###", "..."]);

  it("takes a Detour crowd round a wall", async () => {
    const [{ points }] = (await check(kit, scene)).report.paths;
    const { navMesh } = importNavMesh(await exporterFor("a.navmesh")(kit, scene));
    const crowd = new Crowd(navMesh, { maxAgents: 1, maxAgentRadius: 0.4 });
    const [start, goal] = [points[0], points.at(-1)].map((point) => new Vector3(...point));
    const bot = crowd.addAgent(start, { radius: 0.4, maxSpeed: 4 });
    bot.requestMoveTarget(goal);
    for (let step = 0; step < 200; step++) crowd.update(1 / 30);
    expect(goal.distanceTo(bot.position())).toBeLessThan(0.3);
    crowd.destroy();
    navMesh.destroy();
  });

  it("is a valid .glb that faces up, with what the spawn cannot reach apart", async () => {
    const glb = await exporterFor("a.navmesh.glb")(kit, scene);
    expect(await gltfFaults(glb)).toEqual([]);
    const [{ mesh }] = (await read({ "a.glb": glb }, "a.glb", { split: "whole" })).models;
    expect(mesh.map(({ name }) => name)).toEqual(["navmesh", "unreachable"]);
    for (const triangle of trianglesOf(mesh))
      expect(triangle.getNormal(new Vector3()).y).toBeGreaterThan(0.9);
    const isByTheSpawn = ({ a }) => a.y < 1 && a.z < 8;
    expect([...new Set(trianglesOf([mesh[0]]).map(isByTheSpawn))]).toEqual([true]);
    expect([...new Set(trianglesOf([mesh[1]]).map(isByTheSpawn))]).toEqual([false]);
  });

  it("is valid where there is nowhere to stand", async () => {
    const empty = handBuilt([" "]);
    expect(await gltfFaults(await exporterFor("a.navmesh.glb")(empty.kit, empty.scene))).toEqual([]);
  });
});
