import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { createRoot, extend, type RootState } from "@react-three/fiber";
import { type ChunkChanges, EndlessWorld, type LoadedLevel, type OpenScene } from "levelwave";
import {
  EndlessLevel,
  type EndlessLevelProps,
  Level,
  type LevelProps,
  type UseLevelOptions,
  useCollider,
  useDetour,
  useLevel,
  useScene,
} from "levelwave/react";
import { LevelCollider, LevelObject } from "levelwave/three";
import { createRef, type ReactNode, Suspense, useEffect } from "react";
import type { NavMesh } from "recast-navigation";
import { Group } from "three";
import { checkedClassic, classic, numbers, whileServing, yard } from "../shared.ts";

extend({ Group });

function AfterEffects({ run }: { run: () => void }): null {
  useEffect(() => void run());
  return null;
}

/** Mounts `element` without a canvas or a GPU, while `work` runs. */
async function whileMounted(element: ReactNode, work: (state: RootState) => Promise<void>): Promise<void> {
  const gl = { render() {}, setSize() {}, setPixelRatio() {} };
  const size = { width: 1, height: 1, top: 0, left: 0 };
  const root = await createRoot({} as HTMLCanvasElement).configure({ gl, size, frameloop: "never" });
  const render = async (children: ReactNode): Promise<RootState> => {
    let isDone = false;
    const store = root.render(
      <>
        <Suspense>{children}</Suspense>
        <AfterEffects run={() => (isDone = true)} />
      </>,
    );
    await until(() => isDone);
    return store.getState();
  };
  await work(await render(element)).finally(() => render(null));
}

async function until<Value>(get: () => Value | undefined | null): Promise<Value> {
  for (const end = Date.now() + 60_000; Date.now() < end; await pause(5)) {
    const value = get();
    if (value) return value;
  }
  assert.fail(`Waited in vain for ${get}`);
}

export async function aGivenLevel(): Promise<void> {
  const { level } = await checkedClassic();
  const ref = createRef<LevelObject>();
  const props: LevelProps = { level, ref, shadows: false, keepMaterials: true, position: [0, 5, 0] };
  const element = (
    <Level {...props}>
      <group name="mine" />
    </Level>
  );
  await whileMounted(element, async ({ scene }) => {
    const object = await until(() => ref.current);
    assert.ok(object instanceof LevelObject && object.level === level && scene.getObjectByName("mine"));
    assert.equal(object.position.y, 5);
  });
}

export function fetchedLevelsAndHooks(): Promise<void> {
  return whileServing(async (src) => {
    let seen:
      | { opened: OpenScene; saved: LoadedLevel; collider: LevelCollider; detour?: NavMesh }
      | undefined;
    const options: UseLevelOptions = { seed: 2, size: [6, 1, 6], onProgress: ({ share }) => numbers(share) };
    function Game(): null {
      const { level, navmesh } = useLevel(src, { ...options, navmesh: true });
      seen = {
        opened: useScene(src),
        saved: useLevel(new URL(src)),
        collider: useCollider(level),
        detour: useDetour(navmesh),
      };
      return null;
    }
    const ref = createRef<LevelObject>();
    const element = (
      <>
        <Level ref={ref} src={src} seed={3} size={[6, 1, 6]} onProgress={options.onProgress} />
        <Game />
      </>
    );
    await whileMounted(element, async () => {
      const { opened, saved, collider, detour } = await until(() => seen?.detour && seen);
      const { placements } = (await classic()).scene;
      assert.deepEqual([opened.scene.placements, saved.level.placements], [placements, placements]);
      assert.ok(collider instanceof LevelCollider && detour?.getMaxTiles());
      assert.deepEqual((await until(() => ref.current?.level)).size, [6, 1, 6]);
    });
  });
}

export async function anEndlessLevel(): Promise<void> {
  const heard: ChunkChanges[] = [];
  const props: EndlessLevelProps = {
    world: new EndlessWorld(await yard(), { size: [4, 1, 4] }),
    radius: 1,
    shadows: false,
    keepMaterials: false,
    onChange: (changes) => heard.push(changes),
  };
  await whileMounted(<EndlessLevel {...props} />, async ({ camera, advance }) => {
    camera.position.set(24, 0, 8);
    advance(0);
    const { added } = await until(() => heard[0]);
    assert.deepEqual(
      added.map(({ x, z }) => [x, z]),
      [[1, 0]],
    );
  });
}
