import { Vector3 } from "three";

/** In seconds: the longest frame that the samples do not slow down for. */
export const FRAME = 0.1;

/**
 * Runs in the page, before its scripts. Frames then pass only by `nextFrame`, so a slow machine plays the same game as a
 * fast one. Scenes are found as three's developer tools find them, so the page needs no code for tests.
 */
export function takeOverClock() {
  let [now, waiting] = [0, []];
  const scenes = [];
  performance.now = () => now;
  window.requestAnimationFrame = (callback) => waiting.push(callback);
  window.__THREE_DEVTOOLS__ = new EventTarget();
  window.__THREE_DEVTOOLS__.addEventListener(
    "observe",
    ({ detail }) => detail.isScene && scenes.push(detail),
  );
  window.runFrame = async (seconds, names) => {
    now += 1000 * seconds;
    const callbacks = waiting;
    waiting = [];
    for (const callback of callbacks) callback(now);
    // React renders what the frame changed in a task of its own.
    await scheduler.postTask(() => undefined, { priority: "background" });
    const find = (name) => scenes.flatMap((scene) => scene.getObjectsByProperty("name", name));
    return {
      status: document.querySelector("#status")?.textContent,
      positions: names.map((name) => find(name).map(({ position }) => [...position])),
    };
  };
}

/** Lets a frame pass. Gives the page's status line, and for each name the positions of the objects that have it. */
export async function nextFrame(page, names) {
  const { status, positions } = await page.evaluate((args) => runFrame(...args), [FRAME, names]);
  return { status, positions: positions.map((each) => each.map((position) => new Vector3(...position))) };
}

/** Lets frames pass until there is an object with this name. */
export async function waitForObject(page, name) {
  while ((await nextFrame(page, [name])).positions[0].length === 0) await page.waitForTimeout(100);
}
