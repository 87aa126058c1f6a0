import { Box3, Vector3 } from "three";
import { MAX_OVERHANG, tallyNearValues } from "../../kit/fitting/planes.ts";
import type { Mesh } from "../../kit/mesh.ts";
import { most } from "../../util/lists.ts";
import { boundsOf } from "./mesh-node.ts";

/** How far two lengths may differ and count as equal, as a share of a module's width. */
const TOLERANCE = 0.01;
/** Only this many of the smallest gaps between rows are used to guess the spacing of the rows. */
const MAX_GAPS_TRIED = 4;
/** A spacing is accepted if its slots hold these shares of all modules, and of the full-sized ones. */
const MIN_SHARE_IN_SLOTS = 0.85;
const MIN_FULL_SIZED_SHARE_IN_SLOTS = 0.6;

/** The longer side, seen from above. */
export function widthOf(box: Box3): number {
  const { x, z } = box.getSize(new Vector3());
  return Math.max(x, z);
}

/** Whether these stand side by side, as opposed to sharing an origin. */
export function isSpreadOut(boxes: readonly Box3[]): boolean {
  const solid = boxes.filter((box) => !box.isEmpty());
  const all = solid.reduce((sum, box) => sum.union(box), new Box3());
  const widest = most([0, ...solid.map(widthOf)]);
  // Wherever their pivots are, modules that all touch one origin span at most twice the widest of them.
  if (widthOf(all) <= (2 + TOLERANCE) * widest) return false;
  // At least half must stand away from the origin, so that one stray mesh does not decide it.
  const centres = solid.map((box) => box.getCenter(new Vector3()));
  const away = centres.filter(({ x, z }) => Math.max(Math.abs(x), Math.abs(z)) > (0.5 + TOLERANCE) * widest);
  return 2 * away.length >= solid.length;
}

/**
 * Finds the origins of modules that stand side by side, when nothing records them. If the full-sized ones
 * stand in even rows, a narrow one keeps its place within its slot, as a wall at a cell's edge must.
 */
export function guessOrigins(meshes: readonly Mesh[]): Vector3[] {
  const boxes = meshes.map(boundsOf);
  const widths = boxes.map(widthOf).filter((width) => width > 0);
  const typical = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  if (typical === undefined) return meshes.map(() => new Vector3());
  const [{ at: fullSize }] = tallyNearValues(widths, (TOLERANCE * typical) / 4);
  const bases = meshes.map((mesh, at) => measureBase(mesh, boxes[at].min.y + TOLERANCE * fullSize));
  const [xs, zs] = (["x", "z"] as const).map((axis) => {
    const spanOf = ({ min, max }: Box3): AxisRange => ({
      centre: (min[axis] + max[axis]) / 2,
      size: max[axis] - min[axis],
    });
    // A full-sized base gives the position better than the whole mesh, which may overhang its cell.
    const spans = bases
      .map(spanOf)
      .map((base, at) => (isFullSized(base, fullSize) ? base : spanOf(boxes[at])));
    return findSlotCentres(spans, fullSize);
  });
  return meshes.map((_, at) => new Vector3(xs[at], 0, zs[at]));
}

interface AxisRange {
  readonly centre: number;
  readonly size: number;
}

function isFullSized({ size }: AxisRange, fullSize: number): boolean {
  return Math.abs(size - fullSize) <= TOLERANCE * fullSize;
}

/** The bounds of the vertices up to the height `below`. */
function measureBase(mesh: Mesh, below: number): Box3 {
  const [box, point] = [new Box3(), new Vector3()];
  for (const { positions } of mesh)
    for (let at = 0; at < positions.length; at += 3)
      if (positions[at + 1] <= below) box.expandByPoint(point.fromArray(positions, at));
  return box;
}

/** The centre of each span's slot along one axis. A span that stands in no slot is centred. */
function findSlotCentres(spans: readonly AxisRange[], fullSize: number): number[] {
  const slack = TOLERANCE * fullSize;
  const fullOnes = spans.filter((span) => isFullSized(span, fullSize));
  const rows = tallyNearValues(
    fullOnes.map(({ centre }) => centre),
    slack / 4,
  );
  const origin = rows.at(0)?.at ?? Number.NaN;
  const slotOf = ({ centre }: AxisRange, pitch: number): number =>
    pitch === Infinity ? origin : origin + Math.round((centre - origin) / pitch) * pitch;
  const standsIn = (span: AxisRange, pitch: number): boolean => {
    const allowedOffset = isFullSized(span, fullSize)
      ? slack
      : Math.abs(span.size - fullSize) / 2 + (MAX_OVERHANG * fullSize) / 2;
    return Math.abs(span.centre - slotOf(span, pitch)) <= allowedOffset;
  };

  // The pitch is the distance between rows, or Infinity for a single row. Whole fractions of a gap are tried too,
  // since rows of narrow modules may stand between the full-sized ones.
  const gaps = rows.map(({ at }) => Math.abs(at - origin)).filter((gap) => gap >= fullSize - slack);
  const pitches = gaps
    .sort((a, b) => a - b)
    .slice(0, MAX_GAPS_TRIED)
    .flatMap((gap) =>
      Array.from(
        { length: Math.min(spans.length, Math.floor((gap + slack) / fullSize)) },
        (_, at) => gap / (at + 1),
      ),
    );
  const solid = spans.filter(({ size }) => size >= 0);
  const shareIn = (some: readonly AxisRange[], pitch: number): number =>
    some.filter((span) => standsIn(span, pitch)).length / some.length;
  const holdsMost = (pitch: number): boolean =>
    shareIn(solid, pitch) >= MIN_SHARE_IN_SLOTS && shareIn(fullOnes, pitch) >= MIN_FULL_SIZED_SHARE_IN_SLOTS;
  const pitch = [Infinity, ...pitches.sort((a, b) => b - a)].find(holdsMost);
  return spans.map((span) => (pitch && standsIn(span, pitch) ? slotOf(span, pitch) : span.centre));
}
