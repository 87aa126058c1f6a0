import { readFile } from "node:fs/promises";
import { Component, createRef, Suspense } from "react";
import { Vector3 } from "three";
import { afterAll, expect, it, vi } from "vitest";
import { EndlessWorld, generate, loadKit, memoryFiles } from "../../src/index.ts";
import { EndlessLevel, Level, useCollider, useDetour, useLevel } from "../../src/react/index.ts";
import { bundled } from "../generate/bundled.ts";
import { serveFiles } from "../io/fixtures/serve-files.ts";
import { shrineFiles } from "../io/fixtures/shrine.ts";
import { drawnTriangles, level, posts } from "../three/posts.ts";
import { render, state, until, withCanvas } from "./canvas.tsx";

vi.stubGlobal("reportError", () => {});
const server = await serveFiles((path) =>
  readFile(new URL(`../..${path}`, import.meta.url)).catch(() => 404),
);
afterAll(server.close);
const src = `${server.home}/scenes/classic.json`;

withCanvas();

it("<Level> survives StrictMode, is updated in place, keeps its children and frees its geometry", async () => {
  const ref = createRef();
  const element = (shown) => (
    <Level ref={ref} level={shown} position={[0, 5, 0]}>
      <group name="mine" />
    </Level>
  );
  await render(element(level));
  const object = ref.current;
  const { geometry } = object.getObjectByName("post");
  const onDispose = vi.fn();
  geometry.addEventListener("dispose", onDispose);
  expect([drawnTriangles(state.scene).length, object.position.y]).toEqual([96, 5]);

  await render(element({ ...level, placements: posts.slice(0, 2) }));
  expect(ref.current).toBe(object);
  expect(object.getObjectByName("post").geometry).toBe(geometry);
  expect([drawnTriangles(state.scene).length, object.getObjectByName("mine").parent]).toEqual([24, object]);
  expect(onDispose).not.toHaveBeenCalled();
  await render(null);
  expect(onDispose).toHaveBeenCalledOnce();
});

it("<Level src> suspends, fetches once, and shows each seed's level", async () => {
  const { kit, scene } = await bundled("classic");
  const ref = createRef();
  const element = (seed) => (
    <Suspense fallback={<group name="waiting" />}>
      <Level ref={ref} src={src} seed={seed} />
    </Suspense>
  );
  await render(element(undefined));
  expect(state.scene.getObjectByName("waiting")).toBeDefined();
  await until(() => ref.current?.level);
  const [object, saved] = [ref.current, ref.current.level];
  expect(saved.placements).toEqual(scene.placements);

  await render(element(2));
  await until(() => object.level !== saved);
  expect(object.level.placements).toEqual((await generate(kit, { ...scene, seed: 2 })).level.placements);
  expect(object.level.kit).toBe(saved.kit);
  expect(server.asked.filter((path) => path.endsWith(".json"))).toEqual([
    "/scenes/classic.json",
    "/assets/classic/kit.json",
  ]);
});

it("a scene that does not load reaches the error boundary", async () => {
  const caught = [];
  class Boundary extends Component {
    static getDerivedStateFromError = (error) => ({ error });
    componentDidCatch = (error) => caught.push(error.message);
    render = () => (this.state?.error ? null : this.props.children);
  }
  await render(
    <Boundary>
      <Suspense>
        <Level src={`${server.home}/lost.json`} />
      </Suspense>
    </Boundary>,
  );
  await until(() => caught.length);
  expect(caught[0]).toBe("/lost.json: The server has no such file.");
});

it("hooks give a collider and a live Detour navmesh, and destroy it afterwards", async () => {
  let seen = {};
  function Game() {
    const { level, navmesh } = useLevel(src, { navmesh: true });
    seen = { collider: useCollider(level), detour: useDetour(navmesh) };
    return null;
  }
  await render(
    <Suspense>
      <Game />
    </Suspense>,
  );
  await until(() => seen.detour);
  expect(drawnTriangles(seen.collider).length).toBeGreaterThan(1000);
  expect(seen.detour.getTile(0).header().polyCount()).toBeGreaterThan(0);
  const destroy = vi.spyOn(seen.detour, "destroy");
  await render(null);
  expect(destroy).toHaveBeenCalledOnce();
});

it("<Level> shows a module's nodes, and keeps their objects as its origin moves", async () => {
  const kit = await loadKit(memoryFiles(shrineFiles()), "kit");
  const at = (x) => ({
    kit,
    size: [2, 1, 1],
    placements: [{ ...posts[0], module: "shrine", cell: [x, 0, 0] }],
  });
  await render(<Level level={at(1)} origin={[0, 0, 0]} />);
  const loot = state.scene.getObjectByName("LootPoint");
  await render(<Level level={at(0)} origin={[4, 0, 0]} />);
  expect(state.scene.getObjectByName("LootPoint")).toBe(loot);
  expect(loot.getWorldPosition(new Vector3()).toArray()).toEqual([7, 0.2, 3.5]);
  await render(<Level level={at(0)} nodes={false} />);
  expect(state.scene.getObjectByName("LootPoint")).toBeUndefined();
});

it("<EndlessLevel> follows the camera, a chunk a frame", async () => {
  const world = new EndlessWorld((await bundled("dungeon")).kit, { size: [4, 1, 4] });
  const onChange = vi.fn();
  await render(<EndlessLevel world={world} radius={1} onChange={onChange} />);
  const frameAt = async (x, z) => {
    state.camera.position.set(x, 0, z);
    const object = state.scene.getObjectByName("Level");
    const before = object.level;
    state.advance(0);
    await until(() => object.level !== before);
    const { position, level } = object;
    return [position.toArray(), level.placements.length];
  };
  expect(await frameAt(16.5, 8)).toEqual([[16, 0, 0], 16]);
  expect(await frameAt(16.5, 8)).toEqual([[0, 0, 0], 32]);
  expect(await frameAt(-152, 8)).toEqual([[-160, 0, 0], 16]);
  expect(onChange).toHaveBeenCalledTimes(3);
});
