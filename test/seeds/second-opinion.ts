import { NodeIO } from "@gltf-transform/core";
import { Detour, init, NavMeshQuery } from "recast-navigation";
import { generateSoloNavMesh } from "recast-navigation/generators";
import { BufferAttribute, BufferGeometry, DoubleSide, Matrix4, Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { exportGlb } from "../../src/index.ts";

/**
 * Measures a level with none of Levelwave's navigation: from its exported .glb, on recast-navigation's stock
 * navmesh with voxels of another size. Cells are told apart by x and z alone, so no floor may cross over another.
 */
export async function secondOpinion(level, voxel) {
  const { kit, placements } = level;
  const side = kit.cellSize[0];
  const positions = await trianglesOf(await exportGlb(level));
  const navmesh = await stockNavmesh(positions, kit.agent, voxel);
  const query = new NavMeshQuery(navmesh, { maxNodes: 65_535 });
  const graph = cellGraph(navmesh, side);
  const tagged = (tag) =>
    placements
      .filter(({ module }) => kit.modules.find(({ name }) => name === module).tags.includes(tag))
      .map(({ cell: [x, y, z] }) => {
        const centre = { x: (x + 0.5) * side, y: y * kit.cellSize[1] + 0.2, z: (z + 0.5) * side };
        const found = query.findNearestPoly(centre, { halfExtents: { x: side / 2, y: 0.4, z: side / 2 } });
        return {
          cell: `${x},${z}`,
          centre,
          point: found.nearestPoint,
          node: `${x},${z} ${found.nearestRef}`,
        };
      });
  const [spawns, objectives, chokes] = ["spawn", "objective", "choke"].map(tagged);
  const isOpen = (node) => !chokes.some(({ cell }) => cell === cellOf(node));
  const reached = flood(graph, spawns[0].node, () => true);
  const walks = spawns.map((spawn) => objectives.map((objective) => walkLength(query, spawn, objective)));
  const [defence, attack] = walks.toSorted((a, b) => a[0] + a[1] - b[0] - b[1]);
  const sees = sightTest(positions, side);
  const opinion = {
    spawns: spawns.map(({ centre }) => centre),
    objectives: objectives.map(({ centre }) => centre),
    routes: spawns.flatMap((from) => objectives.map((to) => countRoutes(graph, reached, from.cell, to.cell))),
    leaks: objectives.filter((to) => spawns.some((from) => flood(graph, from.node, isOpen).has(to.node)))
      .length,
    sites: objectives.map(({ node }) => {
      const inside = [...flood(graph, node, isOpen)];
      const gates = inside.flatMap((at) => [...graph.get(at).links]).filter((at) => !isOpen(at));
      return { cells: new Set(inside.map(cellOf)).size, entrances: new Set(gates.map(cellOf)).size };
    }),
    shares: defence.map((length, objective) => length / attack[objective]),
    spread: Math.max(...attack) / Math.min(...attack) - 1,
    openLines: [spawns, ...objectives.map((to) => [spawns[walks.indexOf(attack)], to])].filter(sees).length,
    storeys: new Set([...reached].map((node) => Math.floor(graph.get(node).height / kit.cellSize[1]))).size,
  };
  query.destroy();
  navmesh.destroy();
  return opinion;
}

async function trianglesOf(glb) {
  const corners = [];
  for (const node of (await new NodeIO().readBinary(glb)).getRoot().listNodes()) {
    const matrix = new Matrix4().fromArray(node.getWorldMatrix());
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const points = primitive.getAttribute("POSITION").getArray();
      for (const index of primitive.getIndices().getArray())
        corners.push(...new Vector3().fromArray(points, index * 3).applyMatrix4(matrix));
    }
  }
  return new Float32Array(corners);
}

async function stockNavmesh(positions, { radius, height, climb, slope }, [cs, ch]) {
  await init();
  const indices = Uint32Array.from({ length: positions.length / 3 }, (_, index) => index);
  return generateSoloNavMesh(positions, indices, {
    cs,
    ch,
    walkableRadius: Math.ceil(radius / cs),
    walkableHeight: Math.ceil(height / ch),
    walkableClimb: Math.floor(climb / ch),
    walkableSlopeAngle: slope,
  }).navMesh;
}

const cellOf = (node) => node.split(" ")[0];

/** A node for each part of a polygon that lies in one cell, found by walking its edges and diagonals. */
function cellGraph(navmesh, side) {
  const graph = new Map();
  const tile = navmesh.getTile(0);
  const nodeAt = ({ x, y, z }, ref) => {
    const node = `${Math.floor(x / side + 1e-3)},${Math.floor(z / side + 1e-3)} ${ref}`;
    if (!graph.has(node)) graph.set(node, { height: y, links: new Set() });
    return node;
  };
  const link = (a, b) => graph.get(a).links.add(b) && graph.get(b).links.add(a);
  const along = (a, b, step) => {
    const count = Math.ceil(a.distanceTo(b) / step) + 1;
    return Array.from({ length: count }, (_, at) => a.clone().lerp(b, (at + 0.5) / count));
  };
  for (let index = 0; index < tile.header().polyCount(); index++) {
    const [polygon, ref] = [tile.polys(index), navmesh.getPolyRefBase(tile) + index];
    const corners = Array.from(
      { length: polygon.vertCount() },
      (_, at) => new Vector3(...[0, 1, 2].map((axis) => tile.verts(polygon.verts(at) * 3 + axis))),
    );
    const centre = corners
      .reduce((sum, corner) => sum.add(corner), new Vector3())
      .divideScalar(corners.length);
    const rim = corners.map((corner, at) => along(corner, corners[(at + 1) % corners.length], 0.5));
    for (const point of rim.flat()) {
      const spoke = [centre, ...along(centre, point, 0.25), point].map((at) => nodeAt(at, ref));
      for (let at = 1; at < spoke.length; at++) link(spoke[at - 1], spoke[at]);
    }
    for (let next = polygon.firstLink(); next !== Detour.DT_NULL_LINK; next = tile.links(next).next()) {
      const edge = tile.links(next);
      for (const point of rim[edge.edge()]) link(nodeAt(point, ref), nodeAt(point, edge.ref()));
    }
  }
  return graph;
}

function flood(graph, start, isOpen) {
  const reached = new Set([start]);
  for (const node of reached) for (const next of graph.get(node).links) if (isOpen(next)) reached.add(next);
  return reached;
}

/** Ford and Fulkerson, with a capacity of one through each cell. */
function countRoutes(graph, reached, from, to) {
  const spare = new Map();
  const arcs = (node) => spare.get(node) ?? spare.set(node, new Set()).get(node);
  for (const node of reached) {
    arcs(`in ${cellOf(node)}`).add(`out ${cellOf(node)}`);
    for (const next of graph.get(node).links)
      if (cellOf(next) !== cellOf(node)) arcs(`out ${cellOf(node)}`).add(`in ${cellOf(next)}`);
  }
  const push = (node, seen) => {
    if (node === `in ${to}`) return true;
    seen.add(node);
    const next = [...arcs(node)].find((other) => !seen.has(other) && push(other, seen));
    return next !== undefined && arcs(node).delete(next) && Boolean(arcs(next).add(node));
  };
  let routes = 0;
  while (push(`out ${from}`, new Set())) routes++;
  return routes;
}

function walkLength(query, from, to) {
  const { path } = query.computePath(from.point, to.point, {
    maxPathPolys: 4096,
    maxStraightPathPoints: 4096,
  });
  const points = path.map((point) => new Vector3().copy(point));
  if (points.at(-1).distanceTo(to.point) > 0.5) return Number.NaN;
  return points.slice(1).reduce((sum, point, at) => sum + point.distanceTo(points[at]), 0);
}

function sightTest(positions, side) {
  const tree = new MeshBVH(new BufferGeometry().setAttribute("position", new BufferAttribute(positions, 3)));
  const offsets = [-0.48, -0.16, 0.16, 0.48].map((share) => share * side);
  const eyesIn = ({ centre: { x, y, z } }) =>
    offsets.flatMap((dx) => offsets.map((dz) => new Vector3(x + dx, y + 1.7, z + dz)));
  return ([here, there]) => {
    const isClear = (a, b) =>
      !tree.raycastFirst(new Ray(a, b.clone().sub(a).normalize()), DoubleSide, 0, a.distanceTo(b));
    return eyesIn(here).some((a) => eyesIn(there).some((b) => isClear(a, b)));
  };
}
