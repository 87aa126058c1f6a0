import { NodeIO } from "@gltf-transform/core";
import FlatQueue from "flatqueue";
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
  const query = new NavMeshQuery(navmesh);
  const polygons = polygonsOf(navmesh);
  const graph = cellGraph(polygons, side);
  const tagged = (tag) =>
    placements
      .filter(({ module }) => kit.modules.find(({ name }) => name === module).tags.includes(tag))
      .map(({ cell: [x, y, z] }) => {
        const centre = { x: (x + 0.5) * side, y: y * kit.cellSize[1] + 0.2, z: (z + 0.5) * side };
        const found = query.findNearestPoly(centre, { halfExtents: { x: side / 2, y: 0.4, z: side / 2 } });
        return {
          cell: `${x},${z}`,
          centre,
          point: new Vector3().copy(found.nearestPoint),
          ref: found.nearestRef,
          node: `${x},${z} ${found.nearestRef}`,
        };
      });
  const [spawns, objectives, chokes] = ["spawn", "objective", "choke"].map(tagged);
  const isOpen = (node) => !chokes.some(({ cell }) => cell === cellOf(node));
  const reached = flood(graph, spawns[0].node, () => true);
  const walks = spawns.map((spawn) => walkLengths(polygons, spawn, objectives));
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

export async function trianglesOf(glb) {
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

export async function stockNavmesh(positions, { radius, height, climb, slope }, [cs, ch]) {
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

export function polygonsOf(navmesh) {
  const tile = navmesh.getTile(0);
  const polygons = new Map();
  for (let index = 0; index < tile.header().polyCount(); index++) {
    const polygon = tile.polys(index);
    const corners = Array.from(
      { length: polygon.vertCount() },
      (_, at) => new Vector3(...[0, 1, 2].map((axis) => tile.verts(polygon.verts(at) * 3 + axis))),
    );
    const edges = corners.map((corner, at) => [corner, corners[(at + 1) % corners.length]]);
    const centre = corners
      .reduce((sum, corner) => sum.add(corner), new Vector3())
      .divideScalar(corners.length);
    const crossings = [];
    for (let next = polygon.firstLink(); next !== Detour.DT_NULL_LINK; next = tile.links(next).next()) {
      const [[a, b], to] = [edges[tile.links(next).edge()], tile.links(next).ref()];
      const steps = Math.ceil(a.distanceTo(b) / 0.5) + 1;
      for (let step = 0; step <= steps; step++)
        crossings.push({ point: a.clone().lerp(b, step / steps), to, isCorner: step % steps === 0 });
    }
    polygons.set(navmesh.getPolyRefBase(tile) + index, { edges, centre, crossings });
  }
  return polygons;
}

/** A node for each part of a polygon that lies in one cell. */
function cellGraph(polygons, side) {
  const graph = new Map();
  const nodeAt = ({ x, z }, ref) => {
    const node = `${Math.floor(x / side)},${Math.floor(z / side)} ${ref}`;
    if (!graph.has(node)) graph.set(node, { height: polygons.get(ref).centre.y, links: new Set() });
    return node;
  };
  const link = (a, b) => graph.get(a).links.add(b) && graph.get(b).links.add(a);
  const linesBetween = (values) => {
    const [low, high] = [
      Math.floor(Math.min(...values) / side + 1e-3),
      Math.ceil(Math.max(...values) / side - 1e-3),
    ];
    return Array.from({ length: high - low + 1 }, (_, at) => (low + at) * side);
  };
  for (const [ref, { edges, crossings }] of polygons) {
    for (const { point, to } of crossings.filter(({ isCorner }) => !isCorner))
      link(...[ref, to].map((own) => nodeAt(point.clone().lerp(polygons.get(own).centre, 0.002), own)));
    for (const [across, along] of ["xz", "zx"]) {
      for (const line of linesBetween(edges.map(([corner]) => corner[across])).slice(1, -1)) {
        const chord = edges
          .filter(([a, b]) => a[across] < line !== b[across] < line)
          .map(([a, b]) => a.clone().lerp(b, (line - a[across]) / (b[across] - a[across]))[along]);
        for (const row of linesBetween(chord).slice(0, -1))
          link(
            ...[-0.5, 0.5].map((half) =>
              nodeAt({ [across]: line + half * side, [along]: row + side / 2 }, ref),
            ),
          );
      }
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

/** Dijkstra over points along the polygons' edges. Detour's own search is not exact, as it takes only their middles. */
function walkLengths(polygons, from, goals) {
  const lengths = new Map();
  const queue = new FlatQueue();
  queue.push({ point: from.point, to: from.ref, length: 0 }, 0);
  for (let step = queue.pop(); step; step = queue.pop()) {
    if (step.length > lengths.get(step.point)) continue;
    for (const { point, to } of [
      ...polygons.get(step.to).crossings,
      ...goals.filter(({ ref }) => ref === step.to),
    ]) {
      const length = step.length + point.distanceTo(step.point);
      if (length >= lengths.get(point)) continue;
      lengths.set(point, length);
      if (to) queue.push({ point, to, length }, length);
    }
  }
  return goals.map(({ point }) => lengths.get(point) ?? Number.NaN);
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
