import { fileURLToPath } from "node:url";
import { Crowd, importNavMesh, NavMeshQuery } from "recast-navigation";
import { describe, expect, test } from "vitest";
import { check, loadScene } from "../../src/index.ts";
import { exportDetour } from "../../src/io/export/export-navmesh.ts";
import { diskFiles } from "../../src/node/index.ts";
import { BARRIERS, course, judge, PERSON } from "./course.ts";

const vector = ([x, y, z]) => ({ x, y, z });

/** Whether an agent of a stock Detour crowd gets there on the exported navmesh, and how far it walks. */
async function sendCrowdAgent(navmesh, { radius, height }, from, to) {
  const { navMesh } = importNavMesh(await exportDetour(navmesh));
  const crowd = new Crowd(navMesh, { maxAgents: 1, maxAgentRadius: radius });
  const agent = crowd.addAgent(vector(from), { radius, height, maxSpeed: 3, maxAcceleration: 30 });
  agent.requestMoveTarget(vector(to));
  const distanceTo = ([x, y, z], at = agent.position()) => Math.hypot(at.x - x, at.y - y, at.z - z);
  let walked = 0;
  for (let frame = 0; frame < 2400 && distanceTo(to) > radius; frame++) {
    const { x, y, z } = agent.position();
    crowd.update(1 / 30);
    walked += distanceTo([x, y, z]);
  }
  const arrives = distanceTo(to) <= radius;
  crowd.destroy();
  navMesh.destroy();
  return { arrives, walked };
}

describe.each([{}, { turns: 1, angle: 30, offset: [0.13, 0, 0.31] }])(
  "with the barrier placed as %j",
  (setting) => {
    test.each([
      ["door", { width: 1 }, {}, true],
      ["door", { width: 0.9 }, {}, false],
      ["step", { height: 0.4 }, {}, true],
      ["step", { height: 0.45 }, {}, false],
      ["step", { height: 1 }, { jump: 1 }, true],
      ["step", { height: 1.05 }, { jump: 1 }, false],
      ["step", { height: 1 }, { drop: 2 }, false],
      ["ledge", { height: 1 }, {}, false],
      ["ledge", { height: 2 }, { drop: 2 }, true],
      ["ledge", { height: 2.05 }, { drop: 2 }, false],
      ["ramp", { slope: 45, height: 3 }, {}, true],
      ["ramp", { slope: 48, height: 3 }, {}, false],
      ["stairs", { slope: 45, rise: 0.4, count: 7 }, {}, true],
      ["ceiling", { headroom: 1.8 }, {}, true],
      ["ceiling", { headroom: 1.75 }, {}, false],
    ])("a crowd agrees with the report on a %s of %j for %j", async (name, size, abilities, passes) => {
      const barrier = BARRIERS[name](size);
      const built = course(barrier, { ...setting, agent: { ...PERSON, ...abilities } });
      const { path, navmesh } = await judge(built);
      const [from, to] = [path.spawn, path.objective].map(([x, , z], end) => [
        4 * x + 2,
        (end === 0 ? barrier.before : barrier.after) ?? 0,
        4 * z + 2,
      ]);
      expect(path.complete).toBe(passes);
      expect((await sendCrowdAgent(navmesh, PERSON, from, to)).arrives).toBe(passes);
    });
  },
);

test("a crowd walks each path of the arena, and Detour finds it as long as the report says", async () => {
  const { kit, scene } = await loadScene(
    diskFiles,
    fileURLToPath(new URL("../../scenes/arena.json", import.meta.url)),
  );
  const { report, navmesh } = await check(kit, scene);
  expect(report.paths).toHaveLength(4);
  const { navMesh } = importNavMesh(await exportDetour(navmesh));
  const query = new NavMeshQuery(navMesh);
  for (const { points, length } of report.paths) {
    const { path } = query.computePath(vector(points[0]), vector(points.at(-1)));
    const legs = path
      .slice(1)
      .map(({ x, y, z }, at) => Math.hypot(x - path[at].x, y - path[at].y, z - path[at].z));
    expect(Math.abs(legs.reduce((sum, leg) => sum + leg) / length - 1)).toBeLessThan(0.02);
    // A crowd sets off along the result of a short first search, so it may take a longer way than the shortest.
    const { arrives, walked } = await sendCrowdAgent(navmesh, kit.agent, points[0], points.at(-1));
    expect(arrives).toBe(true);
    expect(walked).toBeGreaterThan(0.98 * length);
  }
  query.destroy();
  navMesh.destroy();
});
