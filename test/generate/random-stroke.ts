import type { Checked, Level, Vec3 } from "../../src/index.ts";
import type { Random } from "../../src/solver/index.ts";
import type { PaintTool, Stroke } from "../../src/tools/index.ts";

const TOOLS: readonly PaintTool[] = ["floor", "room", "corridor", "door", "solid", "cover", "raise", "lower"];
/** In cells: how far a stroke goes along each axis, at most. */
const REACH: Partial<Record<PaintTool, number>> = { corridor: 10, door: 4, floor: 5 };
const USUAL_REACH = 3;

/** A stroke of any tool that starts on one of `floors`, as a designer's mostly do. */
export function randomStroke({ size }: Pick<Level, "size">, floors: readonly Vec3[], random: Random): Stroke {
  const tool = TOOLS[random.below(TOOLS.length)];
  const [x, , z] = floors[random.below(floors.length)];
  const reach = REACH[tool] ?? USUAL_REACH;
  const near = (at: number, length: number): number =>
    Math.max(0, Math.min(length - 1, at + random.between(-reach, reach)));
  const end = [near(x, size[0]), near(z, size[2])] as const;
  return { tool, path: [[x, z], end], width: random.between(1, tool === "corridor" ? 2 : 3) };
}

/** The cells that a checked level can be walked in. */
export function floorsOf({ navmesh }: Checked): Vec3[] {
  return [...new Map(navmesh?.polygons.map(({ cell }) => [`${cell}`, cell])).values()];
}
