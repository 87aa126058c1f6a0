import { type Chunk, EndlessWorld, fetchScene } from "levelwave";
import { LevelCollider, LevelObject } from "levelwave/three";
import { Timer } from "three";
import { createStage, SIGHT } from "./stage.ts";
import { Walker } from "./walker.ts";

const { kit } = await fetchScene("/scenes/arena.json");
const world = new EndlessWorld(kit, {
  size: [6, 3, 6],
  seed: 1,
  without: { tag: ["rampart", "spawn", "objective", "choke", "attackers", "defenders", "site-a", "site-b"] },
  // Avenues run along x and z, so there is always a way on.
  weight: ({ tags }, [x, y, z]) => {
    const isAvenue = y === 0 && [x, z].some((at) => ((at % 12) + 12) % 12 < 2);
    if (isAvenue) return tags.includes("street") && !tags.includes("cover") ? 1 : 0;
    return tags.includes("house") ? 2.5 : 1;
  },
});

const stage = createStage(document.querySelector("#view") as HTMLCanvasElement);
const status = document.querySelector("#status") as HTMLElement;
const walker = new Walker(kit.agent);
const town = new LevelObject();
stage.scene.add(town, walker.body);

/** Only the chunks within a few steps of the walker need a collider. */
const NEAR = 6;
let ground: { chunks: string; collider: LevelCollider } | undefined;

function colliderNear({ x, z }: { x: number; z: number }): LevelCollider {
  const isNear = ({ origin, level }: Chunk): boolean => {
    const half = (level.size[0] * kit.cellSize[0]) / 2;
    return Math.max(Math.abs(origin[0] + half - x), Math.abs(origin[2] + half - z)) < half + NEAR;
  };
  const near = world.chunks.filter(isNear);
  const chunks = near.map(({ origin }) => origin).join();
  if (ground?.chunks !== chunks) {
    ground?.collider.dispose();
    const { level, origin } = world.join(near);
    ground = { chunks, collider: new LevelCollider(level) };
    ground.collider.position.fromArray(origin);
  }
  return ground.collider;
}

let made = 0;
function makeChunks(limit?: number): void {
  const changes = world.follow(walker.body.position, { radius: SIGHT, limit });
  if (!changes) return;
  made += changes.added.length;
  const { level, origin } = world.join();
  town.update(level, origin);
}

walker.body.position.set(kit.cellSize[0], 1, kit.cellSize[2]);
makeChunks();
await town.ready;

const timer = new Timer();
stage.renderer.setAnimationLoop(() => {
  makeChunks(1);
  walker.walk(colliderNear(walker.body.position), Math.min(timer.update().getDelta(), 1));
  stage.draw(walker.body);
  status.textContent = `${Math.round(walker.metres)} m walked, ${made} chunks made, ${world.chunks.length} kept.`;
});
