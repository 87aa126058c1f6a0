import { Box3, BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { boundsOf } from "../../../src/kit/geometry/bounds.ts";
import { PARTS_PASS } from "../../../src/kit/parts/part-set.ts";
import { placedMesh } from "../../../src/level/poses.ts";
import { listShown } from "../../../src/level/shown.ts";
import { centreOf } from "../../../src/navigation/polygon.ts";
import { Random } from "../../../src/solver/random.ts";

const isDoorLeaf = ({ pass, nodes }) => pass === PARTS_PASS && nodes?.[0]?.extras?.door === true;

/** The triangles that a level shows, apart from its props and doors, both ways round where they are double-sided. */
export function structureOf(level) {
  const parts = listShown(level)
    .filter(({ module }) => !module.prop && !isDoorLeaf(module))
    .flatMap(({ module, placement }) => placedMesh(level, placement, module.mesh));
  const sidesOf = ({ material }) =>
    material.doubleSided
      ? [
          [0, 1, 2],
          [0, 2, 1],
        ]
      : [[0, 1, 2]];
  const all = new Float32Array(
    parts.reduce((sum, part) => sum + 3 * part.indices.length * sidesOf(part).length, 0),
  );
  let at = 0;
  for (const part of parts)
    for (const order of sidesOf(part))
      for (let first = 0; first < part.indices.length; first += 3)
        for (const corner of order)
          for (let axis = 0; axis < 3; axis++)
            all[at++] = part.positions[3 * part.indices[first + corner] + axis];
  return new MeshBVH(new BufferGeometry().setAttribute("position", new BufferAttribute(all, 3)));
}

/**
 * Looks from random places on the navmesh, level or downwards, and also at the corners of the grid, where walls meet.
 * Gives the rays that see out of the level. As in a game, the back of a triangle hides nothing.
 */
export function findGaps({ level, navmesh }, rays = 3000) {
  const bvh = structureOf(level);
  const [width, storey] = level.kit.cellSize;
  const random = new Random(1);
  const gaps = [];
  for (let count = 0; count < rays; count++) {
    const polygon = random.pick(navmesh.polygons);
    const [x, y, z] = centreOf(polygon);
    const floor = Math.floor(y / storey + 0.1) * storey;
    const eye = new Vector3(x, Math.max(y + 0.05 * storey, floor + (0.08 + 0.8 * random.next()) * storey), z);
    if (eye.y > floor + 0.9 * storey) continue;
    const near = (at) =>
      (Math.round(at / width) + random.between(-1, 1) + 0.2 * (random.next() - 0.5)) * width;
    const towards = new Vector3(near(x), count % 3 ? eye.y : floor, near(z)).sub(eye).normalize();
    const ray = new Ray(eye, towards);
    // An eye that is inside a wall's trim sees its back first, and proves nothing.
    const first = bvh.raycastFirst(ray, DoubleSide);
    if (first && first.distance < level.kit.agent.radius) continue;
    if (!bvh.raycastFirst(ray)) gaps.push({ from: eye.toArray(), towards: towards.toArray() });
  }
  return gaps;
}

/** The props that overlap another, or neither stand on a floor or a prop nor touch a wall. */
export function findMisplacedProps(level) {
  const bvh = structureOf(level);
  const slack = 0.04 * level.kit.cellSize[0];
  const props = listShown(level)
    .filter(({ module }) => module.prop)
    .map(({ module, placement }) => {
      const { min, max } = boundsOf(placedMesh(level, placement, module.mesh));
      const box = new Box3(new Vector3(...min), new Vector3(...max));
      return {
        placement,
        box,
        core: box.clone().expandByScalar(-slack / 20),
        isHung: module.prop.place === "hung",
      };
    });
  return props.flatMap(({ placement, box, core, isHung }) => {
    const others = props.filter((other) => other.placement !== placement);
    const foot = box.getCenter(new Vector3()).setY(box.min.y + slack / 2);
    // Off centre, since a prop may stand over the groove between four tiles.
    const below = bvh.raycastFirst(new Ray(foot.clone().lerp(box.min, 0.5), new Vector3(0, -1, 0)));
    const stands = below?.distance < slack || others.some((other) => other.box.distanceToPoint(foot) < slack);
    const touches = () =>
      bvh.shapecast({
        intersectsBounds: (bounds) => bounds.intersectsBox(box.clone().expandByScalar(slack)),
        intersectsTriangle: (triangle) => box.clone().expandByScalar(slack).intersectsTriangle(triangle),
      });
    if (others.some((other) => other.core.intersectsBox(core)))
      return `${placement.module} at ${placement.cell} overlaps`;
    return (isHung ? touches() : stands) ? [] : `${placement.module} at ${placement.cell} floats`;
  });
}
