import { BoxGeometry, Vector3 } from "three";
import { check } from "../../src/index.ts";
import { orientPoint } from "../../src/kit/orientation.ts";
import { LevelCollider } from "../../src/three/index.ts";
import { kitOf } from "./hand-built.ts";

const UP = new Vector3(0, 1, 0);
const LENGTH = 5;

export const PERSON = { radius: 0.4, height: 1.8, climb: 0.4, slope: 45 };

/** A box that reaches from `from` to `to` along the course. Its top rises from `top` to `farTop`. */
export function block([from, to], [bottom, top, farTop = top], across = [-30, 30]) {
  const geometry = new BoxGeometry(1, 1, 1);
  const corners = geometry.attributes.position;
  for (let at = 0; at < corners.count; at++) {
    const [isFar, isTop, isRight] = [corners.getX(at) > 0, corners.getY(at) > 0, corners.getZ(at) > 0];
    corners.setXYZ(at, isFar ? to : from, isTop ? (isFar ? farTop : top) : bottom, across[Number(isRight)]);
  }
  const material = { name: "plain", colour: [1, 1, 1, 1] };
  return {
    name: "block",
    material,
    positions: corners.array,
    indices: Uint32Array.from(geometry.index.array),
  };
}

const floor = (range, height = 0) => block(range, [-0.5, height]);

/** What can lie across a course. Each gives its blocks, how long it is, and the floor's height before and after. */
export const BARRIERS = {
  door: ({ width, depth = 0.3 }) => ({
    blocks: [
      floor([-30, 30]),
      block([0, depth], [0, 9], [-30, -width / 2]),
      block([0, depth], [0, 9], [width / 2, 30]),
    ],
    length: depth,
  }),
  step: ({ height }) => ({ blocks: [floor([-30, 0]), floor([0, 30], height)], length: 0, after: height }),
  ledge: ({ height }) => ({ blocks: [floor([-30, 0], height), floor([0, 30])], length: 0, before: height }),
  ramp: ({ slope, height }) => {
    const length = height / Math.tan((slope * Math.PI) / 180);
    const blocks = [floor([-30, 0]), block([0, length], [-0.5, 0, height]), floor([length, 30], height)];
    return { blocks, length, after: height };
  },
  stairs: ({ slope, rise, count }) => {
    const run = rise / Math.tan((slope * Math.PI) / 180);
    const steps = Array.from({ length: count }, (_, at) =>
      floor([at * run, at + 1 < count ? (at + 1) * run : 30], (at + 1) * rise),
    );
    return { blocks: [floor([-30, 0]), ...steps], length: (count - 1) * run, after: count * rise };
  },
  ceiling: ({ headroom, depth = 1 }) => ({
    blocks: [floor([-30, 30]), block([0, depth], [headroom, 9])],
    length: depth,
  }),
};

/**
 * A level of one row of cells, with a spawn, a barrier and an objective. The barrier is turned by `angle` degrees
 * and moved by `offset` from the middle, and then the whole row is turned and mirrored.
 */
export function course(
  { blocks, length, before = 0, after = 0 },
  { agent = PERSON, cell = 4, angle = 0, offset = [0, 0, 0], turns = 0, mirrored = false } = {},
) {
  const inModule = (point) =>
    point
      .setX(point.x - length / 2)
      .applyAxisAngle(UP, (angle * Math.PI) / 180)
      .add(new Vector3(...offset));
  // Only to save time: the blocks reach far beyond the level.
  const far = new Vector3(2.6 * cell + length, Infinity, 2.4 * cell);
  const mesh = blocks.map((part) => {
    const positions = part.positions.slice();
    for (let at = 0; at < positions.length; at += 3)
      inModule(new Vector3().fromArray(positions, at).clamp(far.clone().negate(), far)).toArray(
        positions,
        at,
      );
    return { ...part, positions };
  });
  const modules = [
    { name: "barrier", mesh, tags: [] },
    { name: "start", mesh: [], tags: ["spawn"] },
    { name: "goal", mesh: [], tags: ["objective"] },
    { name: "air", mesh: [], tags: [] },
  ];
  const kit = { ...kitOf(modules), cellSize: [cell, 10, cell], agent };

  const orientation = { turns, mirrored };
  const ahead = orientPoint([1, 0, 0], orientation);
  const size = ahead.map((along) => (along === 0 ? 1 : LENGTH));
  const placements = ["start", "air", "barrier", "air", "goal"].map((module, at) => ({
    cell: ahead.map((along) => (along === 0 ? 0 : 2 + along * (at - 2))),
    module,
    ...orientation,
  }));
  const middle = new Vector3((size[0] * cell) / 2, 0, (size[2] * cell) / 2);
  const inLevel = (x, y) =>
    new Vector3(...orientPoint(inModule(new Vector3(x, y, 0)).toArray(), orientation)).add(middle);
  const margin = 2 * agent.radius;
  return {
    kit,
    scene: { size, placements },
    ends: [inLevel(-margin, before), inLevel(length + margin, after)],
  };
}

/** Whether the report claims a path, and whether it allows that a player might get through. */
export async function judge({ kit, scene }) {
  const mightPass = {
    name: "might pass",
    wanted: "anything",
    verify: ({ mightReach, cellsTagged }) => ({
      ok: mightReach(cellsTagged("spawn")[0], cellsTagged("objective")[0]),
      measured: "",
    }),
  };
  const { report, navmesh } = await check(kit, scene, { requirements: [mightPass] });
  const [path] = report.paths;
  return { isCertain: path.complete, isPossible: report.requirements[0].ok, path, report, navmesh };
}

/** Walks a capsule through some points, under gravity. Says whether it gets to the last. */
export function walkCapsule(level, [start, ...points]) {
  const collider = new LevelCollider(level);
  const pace = level.kit.agent.radius / 5;
  const feet = start.clone();
  return points.every((point) => {
    const toGo = () => point.clone().sub(feet).setY(0);
    for (let left = (3 * toGo().length()) / pace + 5; left > 0 && toGo().length() > pace / 2; left--)
      collider.moveCapsule(feet, toGo().clampLength(0, pace).setY(-pace));
    return toGo().length() <= pace;
  });
}
