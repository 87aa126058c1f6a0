import { Vector3 } from "three";
import { FRAME, nextFrame, waitForObject } from "./frames.ts";

/** In metres: how far ahead the player looks for a way, and how near a guard has to be to be dodged. */
const [LOOK_AHEAD, WARY] = [1, 4];

const DIRECTIONS = [-1, 0, 1].flatMap((x) =>
  [-1, 0, 1].map((z) => ({
    step: new Vector3(x, 0, z).normalize(),
    keys: [["KeyA", "", "KeyD"][x + 1], ["KeyW", "", "KeyS"][z + 1]].filter(Boolean),
  })),
);

/** Plays with the keyboard, and knows only what is on the screen and where the `map` has floor. */
export function createControls(page, map) {
  let held = [];
  const seen = { status: "", player: undefined, guards: [], isOver: false };

  async function press(keys) {
    for (const key of held) if (!keys.includes(key)) await page.keyboard.up(key);
    for (const key of keys) if (!held.includes(key)) await page.keyboard.down(key);
    held = keys;
    const { status, positions } = await nextFrame(page, ["Player", "Guard"]);
    [[seen.player], seen.guards] = positions;
    seen.status = status;
    seen.isOver = /caught|escaped/.test(status);
  }

  function keysTowards(goal, dodges) {
    const { player } = seen;
    const corner = map.findPath(player, goal).points.find((point) => point.distanceTo(player) > 0.4) ?? goal;
    const wanted = corner.clone().sub(player).normalize();
    const scoreOf = ({ step }) => {
      const ahead = player.clone().addScaledVector(step, LOOK_AHEAD);
      const floor = map.floorNear(ahead) ?? player;
      const nearest = Math.min(WARY, ...(dodges ? seen.guards : []).map((guard) => guard.distanceTo(floor)));
      return step.dot(wanted) - (WARY - nearest) ** 3 / 12;
    };
    return DIRECTIONS.toSorted((a, b) => scoreOf(b) - scoreOf(a))[0].keys;
  }

  return {
    seen,
    async wait(seconds) {
      for (let time = 0; time < seconds; time += FRAME) await press([]);
    },
    /** Until a round has begun. */
    async start() {
      while (seen.isOver) await press([]);
      await waitForObject(page, "Guard");
      await press([]);
    },
    /** Towards the point that `goal` gives, until `until` holds, the round ends or the time is up. */
    async walk(goal, { until = () => false, seconds = 60, dodges = true } = {}) {
      for (let time = 0; time < seconds && !seen.isOver && !until(); time += FRAME)
        await press(keysTowards(goal(), dodges));
    },
  };
}
