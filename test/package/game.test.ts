import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { generate, LevelDoors, LevelMap } from "../../src/index.ts";
import { bundled } from "../generate/bundled.ts";
import { newApp, withPage } from "./browser.ts";
import { takeOverClock } from "./frames.ts";
import { createControls } from "./game-controls.ts";
import { checkout, withVite } from "./project.ts";

const project = inject("project");
const SEED = "monday";
const MAX_ROUNDS = 6;

async function play({ page, showsLevel }, { level, navmesh }) {
  // This map has no doors, so its paths lead straight through the one that is locked.
  const map = new LevelMap(level, { navmesh });
  const [entrance, key, exit] = ["entrance", "key", "exit"].map((tag) => map.markers(tag)[0].position);
  const [door] = new LevelDoors(level).all;
  const { seen, start, wait, walk } = createControls(page, map);
  const wayOut = () => map.findPath(seen.player, exit).length;
  const wayFromDoor = map.findPath(door.position, exit).length;
  const click = (name) => page.getByRole("button", { name }).click();

  /** Plays again whenever a guard wins, and sets out a little later each time. */
  async function untilNotCaught(steps) {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      if (seen.isOver) await click("Play again");
      await start();
      await wait(round);
      await steps();
      if (!seen.status.includes("caught")) return;
    }
    throw new Error(`The guards won ${MAX_ROUNDS} rounds.`);
  }

  await start();
  await Promise.all([showsLevel(), wait(1)]);

  await untilNotCaught(async () => {
    await walk(() => exit, { until: () => seen.player.distanceTo(door.position) < 1 });
    // Long enough to run eight metres.
    await walk(() => exit, { seconds: 1.5, dodges: false });
    expect(wayOut()).toBeGreaterThan(wayFromDoor);
  });
  expect(seen.status).toBe("It is locked. Find the key.");
  expect(seen.player.distanceTo(door.position)).toBeLessThan(1);

  const nearestGuard = () =>
    seen.guards.toSorted((a, b) => a.distanceTo(entrance) - b.distanceTo(entrance))[0];
  await walk(nearestGuard, { dodges: false });
  expect(seen.status).toBe("A guard caught you.");

  await untilNotCaught(async () => {
    expect(seen.player.distanceTo(entrance)).toBeLessThan(1);
    await walk(() => key, { until: () => seen.status === "You have the key. Open the door." });
    await walk(() => exit);
  });
  expect(seen.status).toBe("You escaped!");
  expect(wayOut()).toBeLessThan(2);

  await click("New dungeon");
  await start();
  await wait(0.5);
  expect(seen.status).toBe("Find the key.");
  expect(seen.player.distanceTo(entrance)).toBeGreaterThan(1);
}

it("the game's door stops a player without the key, a guard catches one, and one with the key escapes", async () => {
  const { kit, scene } = await bundled("dungeon");
  const app = await newApp(project, "dungeon", join(checkout, "examples/game"));
  const generated = await generate(kit, { ...scene, seed: SEED }, { navmesh: true });
  await withVite(project, app, "build", (url) =>
    withPage(`${url}?seed=${SEED}`, (steps) => play(steps, generated), { initScript: takeOverClock }),
  );
});
