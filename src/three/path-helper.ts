import type { ColorRepresentation } from "three";
import type { Vec3 } from "../topology/space.ts";
import { Overlay, triangleFan } from "./overlay.ts";

export interface PathHelperOptions {
  /** @default "#ffd43b" */
  readonly color?: ColorRepresentation;
  /** In metres. @default 0.3 */
  readonly width?: number;
}

/** The sides of the disc that rounds off each bend. */
const JOINT_SIDES = 10;

/** Shows walks, such as a report's `paths`, as ribbons a little above the floor. */
export class PathHelper extends Overlay {
  constructor(
    paths: readonly { readonly points: readonly Vec3[] }[],
    { color = "#ffd43b", width = 0.3 }: PathHelperOptions = {},
  ) {
    super(
      paths.flatMap(({ points }) => ribbon(points, width / 2)),
      color,
      1,
    );
    this.name = "Paths";
    this.renderOrder = 1;
  }
}

function ribbon(points: readonly Vec3[], radius: number): Vec3[] {
  const around = ([x, y, z]: Vec3, angle: number): Vec3 => [
    x + radius * Math.cos(angle),
    y + radius,
    z + radius * Math.sin(angle),
  ];
  return points.flatMap((point, at) => {
    const rim = Array.from({ length: JOINT_SIDES }, (_, side) =>
      around(point, (2 * Math.PI * side) / JOINT_SIDES),
    );
    const joint = triangleFan(rim);
    const next = points[at + 1];
    if (!next) return joint;
    const left = Math.atan2(next[2] - point[2], next[0] - point[0]) + Math.PI / 2;
    const [a, b, c, d] = [point, next].flatMap((end) => [around(end, left), around(end, left + Math.PI)]);
    return [...joint, a, b, c, c, b, d];
  });
}
