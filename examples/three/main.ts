import { fetchScene, loadLevel } from "levelwave";
import { LevelObject, PathHelper } from "levelwave/three";
import { Box3 } from "three";
import { createStage } from "./stage.ts";

const status = document.querySelector("#status") as HTMLElement;
const stage = createStage(document.querySelector("#view") as HTMLCanvasElement);

// The level that the scene file holds: nothing is generated yet.
const source = await fetchScene("/scenes/arena.json");
const object = new LevelObject((await loadLevel(source)).level);
stage.scene.add(object);
await object.ready;
stage.frame(new Box3().setFromObject(object));
status.textContent = "The saved level";

let seed = source.scene.seed ?? 1;
let routes: PathHelper | undefined;
let generating: AbortController | undefined;

async function showNextSeed(): Promise<void> {
  generating?.abort();
  generating = new AbortController();
  const { signal } = generating;
  try {
    // Made and verified in a worker, so the view keeps turning.
    const { level, report } = await loadLevel(source, {
      seed: ++seed,
      signal,
      onProgress: ({ stage }) => status.replaceChildren(`Seed ${seed}: ${stage}…`),
    });
    routes?.removeFromParent().dispose();
    routes = new PathHelper(report?.paths ?? [], { color: "#ff2d6f", width: 0.5 });
    await object.update(level).add(routes).ready;
    stage.draw();
    status.textContent = `Seed ${seed}: verified`;
  } catch (error) {
    if (!signal.aborted) status.textContent = (error as Error).message;
  }
}

document.querySelector("#next")?.addEventListener("click", showNextSeed);
