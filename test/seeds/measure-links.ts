import { exportGlb } from "../../src/index.ts";
import { polygonsOf, stockNavmesh, trianglesOf } from "./second-opinion.ts";

/** A graph's links as `measureLinks` gives them. */
export function linksOf({ links }) {
  return [...new Set(links.map(({ from, to }) => [from, to].sort().join(" ")))].sort();
}

/**
 * The pairs of rooms that can be walked between without entering a third, on recast-navigation's stock navmesh of the
 * exported .glb. Its polygons span many cells, so each is cut into a node for every cell that it covers.
 */
export async function measureLinks(level, rooms, voxel = [0.25, 0.125]) {
  const { agent, cellSize } = level.kit;
  const navmesh = await stockNavmesh(await trianglesOf(await exportGlb(level)), agent, voxel);
  const polygons = polygonsOf(navmesh);
  navmesh.destroy();
  const roomAt = new Map(rooms.flatMap(({ id, cells }) => cells.map((cell) => [`${cell}`, id])));
  const nodes = new Map();
  const nodeAt = (point, ref) => {
    // A step above the floor, so that a polygon which dips a little stays on its storey.
    const cell = `${[point.x, point.y + agent.climb, point.z].map((at, axis) => Math.floor(at / cellSize[axis]))}`;
    // The top of a wall lies in a room's cell too.
    const isFloor = (point.y + agent.climb) % cellSize[1] < agent.height;
    const key = `${cell} ${ref}`;
    if (!nodes.has(key)) nodes.set(key, { room: isFloor ? roomAt.get(cell) : undefined, links: new Set() });
    return nodes.get(key);
  };
  const connect = (a, b) => a.links.add(b) && b.links.add(a);
  for (const [ref, { centre, crossings }] of polygons) {
    const points = crossings.filter(({ isCorner }) => !isCorner);
    for (const { point, to } of points) {
      const inside = point.clone().lerp(centre, 0.002);
      connect(nodeAt(inside, ref), nodeAt(point.clone().lerp(polygons.get(to).centre, 0.002), to));
      // A polygon is convex, so the line to its centre lies in it.
      const steps = Math.ceil(inside.distanceTo(centre) / 0.1);
      for (let step = 0, last = nodeAt(inside, ref); step <= steps; step++) {
        const next = nodeAt(inside.clone().lerp(centre, step / steps), ref);
        connect(last, next);
        last = next;
      }
    }
  }

  const found = new Set();
  for (const { id } of rooms) {
    const reached = new Set([...nodes.values()].filter(({ room }) => room === id));
    for (const node of reached) {
      for (const next of node.links) {
        if (next.room === undefined) reached.add(next);
        else if (next.room !== id) found.add([id, next.room].sort().join(" "));
      }
    }
  }
  return [...found].sort();
}
