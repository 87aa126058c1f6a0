import {
  Box3,
  Color,
  Group,
  Matrix4,
  MeshBasicMaterial,
  PerspectiveCamera,
  Raycaster,
  Scene,
  ShaderMaterial,
  Vector3,
} from "three";
import { GLTFExporter } from "three/addons/exporters/GLTFExporter.js";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { levelOf } from "../../src/index.ts";
import { LevelObject } from "../../src/three/index.ts";
import { bundled } from "../generate/bundled.ts";
import { cornersOf, drawnMeshes, drawnTriangles, level, posts } from "./posts.ts";

const namesDrawn = (object) => drawnMeshes(object).map(({ name }) => name);

/** Does for a batch what a renderer does before it draws it. */
function prepare(batch, { hasMultiDraw = true, camera = new PerspectiveCamera(), scene = new Scene() }) {
  const renderer = { extensions: { has: () => hasMultiDraw } };
  batch.onBeforeRender(renderer, scene, camera, batch.geometry, batch.material);
}

/** What `GLTFExporter` makes of an object. Node has no `FileReader`, and no canvas for the kit's texture. */
function exportGltf(object, options) {
  vi.stubGlobal(
    "FileReader",
    class {
      async readAsDataURL(blob) {
        this.result = Buffer.from(await blob.arrayBuffer()).toString("base64");
        this.onloadend();
      }
    },
  );
  onTestFinished(() => vi.unstubAllGlobals());
  object.traverse(({ material }) => material && Object.assign(material, { map: null }));
  return new GLTFExporter().parseAsync(object, options);
}

/** A level after a frame, with its batch. */
function drawnLevel() {
  const object = new LevelObject(level);
  const [batch] = drawnMeshes(object);
  prepare(batch, {});
  batch.onAfterRender();
  return { object, batch };
}

describe("a level's batches", () => {
  it("draw the arena in one call", async () => {
    const { kit, scene } = await bundled("arena");
    expect(namesDrawn(new LevelObject(levelOf(kit, scene)))).toEqual(["Batch"]);
  });

  it("draw what the modules' meshes draw, wherever the level stands", () => {
    const [batched, plain] = [true, false].map((batched) => new LevelObject(level, { batched }));
    for (const object of [batched, plain]) object.rotateY(1).position.set(3, 4, 5);
    expect([namesDrawn(batched), namesDrawn(plain)]).toEqual([["Batch"], ["post", "post (mirrored)"]]);
    expect(cornersOf(drawnTriangles(batched))).toEqual(cornersOf(drawnTriangles(plain)));
  });

  it("leave out the placements that are not in view", () => {
    const [batch] = drawnMeshes(new LevelObject(level));
    const camera = new PerspectiveCamera(10);
    camera.position.set(1.5, 3.5, 14);
    camera.updateMatrixWorld();
    prepare(batch, { camera });
    expect(batch._multiDrawCount).toBe(1);
  });

  it("are not met by rays, by walks of the scene or in a copy", () => {
    const object = new LevelObject(level);
    drawnMeshes(object);
    const ray = new Raycaster(new Vector3(1.6, 50, 10.6), new Vector3(0, -1, 0));
    const hits = ray.intersectObject(object);
    expect(hits.map((hit) => [hit.object.userData.tags, object.placementAt(hit)])).toEqual([
      [["spawn"], posts[0]],
    ]);
    const met = [];
    object.traverse(({ name }) => met.push(name));
    expect(met).toEqual(["Level", "post", "post (mirrored)"]);
    expect([namesDrawn(object.clone()), namesDrawn(object)]).toEqual([met.slice(1), ["Batch"]]);
  });

  it("are not exported, even by a game that has shown every child", async () => {
    const { object } = drawnLevel();
    for (const child of object.children) child.visible = true;
    const plain = await exportGltf(new LevelObject(level, { batched: false }));
    expect(await exportGltf(object)).toEqual(plain);
    expect((await exportGltf(object, { onlyVisible: false })).meshes).toEqual(plain.meshes);
    expect(namesDrawn(object)).toEqual(["Batch"]);
  });

  it("are not in a scene's JSON", () => {
    const { object } = drawnLevel();
    object.traverse(({ material }) => material && Object.assign(material, { map: null }));
    const [{ children }] = new Scene().add(object).toJSON().object.children;
    expect([children.map(({ name }) => name), namesDrawn(object)]).toEqual([
      ["post", "post (mirrored)"],
      ["Batch"],
    ]);
  });

  it("have vertices only while they are drawn", () => {
    const { object, batch } = drawnLevel();
    const preciseBox = (of) => new Box3().setFromObject(of, true);
    expect(preciseBox(object)).toEqual(preciseBox(new LevelObject(level, { batched: false })));
    const { position } = batch.geometry.attributes;
    batch.onBeforeShadow({}, batch, undefined, new PerspectiveCamera(), batch.geometry, batch.material);
    const inShadow = position.count;
    batch.onAfterShadow();
    const between = position.count;
    prepare(batch, {});
    expect([inShadow, between, position.count]).toEqual(
      [1, 0, 1].map((n) => (n * position.array.length) / 3),
    );
  });

  it.each([
    ["moves", (mesh) => mesh.translateY(2)],
    ["repaints", (mesh) => Object.assign(mesh, { material: new MeshBasicMaterial() })],
    ["colours an instance of", (mesh) => mesh.setColorAt(0, new Color("red"))],
    ["puts on another layer", (mesh) => mesh.layers.set(3)],
    ["never culls", (mesh) => Object.assign(mesh, { frustumCulled: false })],
    ["takes instances from", (mesh) => mesh.count--],
    [
      "moves an instance of",
      (mesh) => {
        mesh.setMatrixAt(0, new Matrix4());
        mesh.instanceMatrix.needsUpdate = true;
      },
    ],
    ["hides", (mesh) => Object.assign(mesh, { visible: false }), []],
    ["removes", (mesh) => mesh.removeFromParent(), []],
  ])("give up a mesh that the game %s", (_, change, alone = ["post"]) => {
    const [batched, plain] = [true, false].map((batched) => new LevelObject(level, { batched }));
    for (const object of [batched, plain]) {
      drawnMeshes(object);
      change(object.getObjectByName("post"));
    }
    expect(namesDrawn(batched)).toEqual([...alone, "Batch"]);
    expect(cornersOf(drawnTriangles(batched))).toEqual(cornersOf(drawnTriangles(plain)));
  });

  it.each([
    ["hides", (child) => Object.assign(child, { visible: false })],
    ["removes", (child) => child.removeFromParent()],
    ["moves", (child) => child.translateY(2)],
    ["repaints", (child) => Object.assign(child, { material: new MeshBasicMaterial() })],
  ])("leave the tagged meshes as they are when a game %s every other child", (_, change) => {
    const object = new LevelObject(level);
    drawnMeshes(object);
    for (const child of object.children.filter(({ userData }) => !userData.tags.includes("spawn")))
      change(child);
    expect(namesDrawn(object)).toEqual(["post", "post (mirrored)"]);
  });

  it("take a game's own shader only if its material says so", () => {
    const callsWith = (material) => {
      const object = new LevelObject(level);
      for (const mesh of object.children) mesh.material = material;
      return drawnMeshes(object).length;
    };
    const patched = Object.assign(new MeshBasicMaterial(), { onBeforeCompile() {} });
    const willing = new ShaderMaterial({ userData: { batched: true } });
    expect([new MeshBasicMaterial(), patched, new ShaderMaterial(), willing].map(callsWith)).toEqual([
      1, 2, 2, 1,
    ]);
  });

  it("give way before the first frame in which a game's own shader overrides all materials", () => {
    const scene = new Scene().add(new Group().add(new LevelObject(level)));
    const drawnUnder = (overrideMaterial) => namesDrawn(Object.assign(scene, { overrideMaterial }));
    expect([null, new MeshBasicMaterial(), new ShaderMaterial()].map(drawnUnder)).toEqual([
      ["Batch"],
      ["Batch"],
      ["post", "post (mirrored)"],
    ]);
  });

  it("give way in a scene that has stopped updating its matrices", async () => {
    const { object, batch } = drawnLevel();
    prepare(batch, { scene: Object.assign(new Scene(), { matrixWorldAutoUpdate: false }) });
    await Promise.resolve();
    expect(object.children.map(({ isPassedOver }) => isPassedOver)).toEqual([false, false]);
  });

  it("give way to instancing without WEBGL_multi_draw", () => {
    const object = new LevelObject(level);
    prepare(drawnMeshes(object)[0], { hasMultiDraw: false });
    expect(namesDrawn(object)).toEqual(["post", "post (mirrored)"]);
    expect(namesDrawn(object.update(level))).toEqual(["post", "post (mirrored)"]);
  });

  it("give way to instancing in a very large level", () => {
    const placements = Array.from({ length: 33_000 }, () => posts[0]);
    expect(namesDrawn(new LevelObject({ ...level, placements }))).toEqual(["post"]);
  });

  it.each([
    ["updated", (object) => object.update(level)],
    ["disposed of", (object) => object.dispose()],
  ])("are freed when the level is %s", (_, end) => {
    const object = new LevelObject(level);
    const [batch] = drawnMeshes(object);
    let isFreed = false;
    batch.geometry.addEventListener("dispose", () => (isFreed = true));
    end(object);
    expect([isFreed, batch.parent]).toEqual([true, null]);
  });
});
