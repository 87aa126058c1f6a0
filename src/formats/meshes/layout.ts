import { Box3, Matrix4, Vector3 } from "three";
import type { Mesh } from "../../kit/mesh.ts";
import { boundsOf, transformPart } from "./mesh-node.ts";

/** As a share of a module's width. */
const TOLERANCE = 0.01;

/** The longer side, seen from above. */
export function widthOf(box: Box3): number {
  const { x, z } = box.getSize(new Vector3());
  return Math.max(x, z);
}

/** Whether these stand side by side, as opposed to sharing an origin. */
export function isSpreadOut(boxes: readonly Box3[]): boolean {
  const solid = boxes.filter((box) => !box.isEmpty());
  const all = solid.reduce((sum, box) => sum.union(box), new Box3());
  const widest = solid.reduce((most, box) => Math.max(most, widthOf(box)), 0);
  // However they are pivoted, modules that reach one origin span at most twice the widest of them.
  if (widthOf(all) <= (2 + TOLERANCE) * widest) return false;
  // One stray mesh does not make a layout.
  const centres = solid.map((box) => box.getCenter(new Vector3()));
  const away = centres.filter(({ x, z }) => Math.max(Math.abs(x), Math.abs(z)) > (0.5 + TOLERANCE) * widest);
  return 2 * away.length >= solid.length;
}

/**
 * Brings modules that stand side by side to the origin, when nothing records their own. If the full-sized ones
 * stand in even rows, a narrow one keeps its place within its slot, as a wall at a cell's edge must.
 */
export function gather(meshes: readonly Mesh[]): Mesh[] {
  const boxes = meshes.map(boundsOf);
  const [xs, zs] = (["x", "z"] as const).map((axis) =>
    slotsAlong(
      boxes.map(({ min, max }) => ({ centre: (min[axis] + max[axis]) / 2, size: max[axis] - min[axis] })),
    ),
  );
  return meshes.map((mesh, at) =>
    mesh.map((part) => transformPart(part, new Matrix4().makeTranslation(-xs[at], 0, -zs[at]))),
  );
}

/** The centre of each span's slot along one axis. */
function slotsAlong(spans: readonly { centre: number; size: number }[]): number[] {
  const sizes = spans.map(({ size }) => size).filter((size) => size > 0);
  const fullSize = sizes.sort((a, b) => a - b)[Math.floor(sizes.length / 2)];
  const slack = TOLERANCE * fullSize;
  const anchors = spans
    .filter(({ size }) => Math.abs(size - fullSize) <= slack)
    .map(({ centre }) => centre)
    .sort((a, b) => a - b);
  const gaps = anchors.slice(1).map((centre, at) => centre - anchors[at]);
  const shortestGap = gaps.reduce((least, gap) => (gap > slack ? Math.min(least, gap) : least), Infinity);

  const fits = (slots: readonly number[]): boolean =>
    spans.every(({ centre, size }, at) => {
      const play = Math.abs(size - fullSize) / 2;
      return Math.abs(centre - slots[at]) <= play + slack;
    });
  // All in one row, or in rows so far apart. Narrow modules may stand between the full-sized ones.
  const candidates = [spans.map(() => anchors[0])];
  for (let between = 1; between <= spans.length && shortestGap / between >= fullSize - slack; between++) {
    const pitch = shortestGap / between;
    candidates.push(
      spans.map(({ centre }) => anchors[0] + Math.round((centre - anchors[0]) / pitch) * pitch),
    );
  }
  return candidates.find(fits) ?? spans.map(({ centre }) => centre);
}
