import { MathUtils, Vector3 } from "three";
import { expect } from "vitest";
import { buildNavmesh, generate, LevelMap, loadKit, naturalScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";

/** The walker's speeds, in its own heights and in radians a second. */
const [WALK_SPEED, TURN_SPEED] = [2.6, 2];
/** In milliseconds: the first frame of a movement, and the longest that the walker makes up for. */
const [FIRST_FRAME, LONGEST_FRAME] = [17, 250];
const MAX_STEPS_TO_A_CORNER = 12;

/**
 * Drops a folder of parts on the editor, and walks from the dungeon's entrance to its exit by keyboard. The walk counts
 * as one action, and so does each drop, click and other key.
 */
export async function dropAndWalk(editor, folder) {
  const { page } = editor;
  await page.evaluate(() => {
    window.actions = [];
    for (const type of ["drop", "pointerdown", "keydown"])
      addEventListener(type, ({ code }) => /^(KeyW|Arrow)/.test(code) || window.actions.push(type), true);
  });
  await editor.drop(folder);
  expect(await editor.verdict()).toMatch(/(\d+) of \1 requirements met/);
  await editor.look("dropped");
  await editor.click("Walk");
  await editor.look("walking");

  // A player sees the way. The test works it out from the level that this kit gives anywhere.
  const kit = await loadKit(diskFiles, folder);
  const { level } = await generate(kit, naturalScene(kit));
  const map = new LevelMap(level, { navmesh: await buildNavmesh(level) });
  const readout = page.getByTitle("Where you stand");
  await readout.getByText("facing").waitFor();
  const readPose = async () => {
    const [x, y, z, degrees] = (await readout.textContent()).match(/-?[\d.]+/g).map(Number);
    return { feet: new Vector3(x, y, z), heading: MathUtils.degToRad(degrees) };
  };
  const turnTo = ({ x, z }, { feet, heading }) =>
    MathUtils.euclideanModulo(Math.atan2(x - feet.x, feet.z - z) - heading + Math.PI, 2 * Math.PI) - Math.PI;
  let pose = await readPose();
  const [entrance, exit] = ["entrance", "exit"].map((tag) => map.markers(tag)[0]);
  expect(pose.feet.distanceTo(entrance.position)).toBeLessThan(kit.cellSize[0] / 2);
  const corners = map.findPath(pose.feet, exit.position).points.slice(1);
  expect(Math.abs(turnTo(corners[0], pose))).toBeLessThan(Math.PI / 4);

  // With the page's clock in the test's hands, a key is held equally long on any machine.
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  const hold = async (key, seconds) => {
    await page.keyboard.down(key);
    await page.clock.fastForward(FIRST_FRAME);
    for (let left = seconds * 1000 - FIRST_FRAME; left >= FIRST_FRAME; left -= LONGEST_FRAME)
      await page.clock.fastForward(Math.round(Math.min(left, LONGEST_FRAME)));
    await page.keyboard.up(key);
    await page.clock.fastForward(FIRST_FRAME);
    pose = await readPose();
  };
  const rooms = new Set([map.roomAt(pose.feet)?.id]);
  for (const corner of corners) {
    for (let steps = 0; pose.feet.distanceTo(corner) > kit.agent.radius; steps++) {
      expect(steps, `steps towards ${corner.toArray()}`).toBeLessThan(MAX_STEPS_TO_A_CORNER);
      const turn = turnTo(corner, pose);
      if (Math.abs(turn) > 0.05)
        await hold(turn > 0 ? "ArrowRight" : "ArrowLeft", Math.abs(turn) / TURN_SPEED);
      await hold("w", pose.feet.distanceTo(corner) / (WALK_SPEED * kit.agent.height));
    }
    rooms.add(map.roomAt(pose.feet)?.id);
  }
  rooms.delete(undefined);
  expect(map.roomAt(pose.feet).id).toBe(exit.room);
  expect(rooms.size).toBeGreaterThan(3);
  expect([...(await page.evaluate(() => window.actions)), "walk"]).toEqual(["drop", "pointerdown", "walk"]);
}
