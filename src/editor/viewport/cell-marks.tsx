import type { ReactNode } from "react";
import { BufferGeometry, Color, DoubleSide, Float32BufferAttribute } from "three";
import { centreOfCell, outlineOfCell, type Vec3 } from "../../index.ts";
import type { Space } from "../scene/cells.ts";
import { HORIZON } from "./horizon.ts";
import { useOwned } from "./owned.ts";

export interface Patch {
  readonly cell: Vec3;
  readonly colour: string;
  /** The share of the cell's width that it covers. @default 1 */
  readonly scale?: number;
}

export function geometryThrough(points: readonly Vec3[]): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new Float32BufferAttribute(points.flat(), 3));
}

export function fanOf(polygon: readonly Vec3[]): Vec3[] {
  return polygon.slice(2).flatMap((last, at) => [polygon[0], polygon[at + 1], last]);
}

export function edgesOf(polygon: readonly Vec3[]): [Vec3, Vec3][] {
  return polygon.map((corner, at) => [corner, polygon[(at + 1) % polygon.length]]);
}

export function towards(from: Vec3, to: Vec3, share: number): Vec3 {
  const [x, y, z] = from.map((at, axis) => at + (to[axis] - at) * share);
  return [x, y, z];
}

export function cellAbove([x, y, z]: Vec3): Vec3 {
  return [x, y + 1, z];
}

interface PatchesProps {
  readonly space: Space;
  readonly patches: readonly Patch[];
  readonly opacity: number;
}

/** Colours on the floors of cells, seen through whatever stands there. One draw call. */
export function Patches({ space, patches, opacity }: PatchesProps): ReactNode {
  const geometry = useOwned(() => {
    const parsed = new Map<string, number[]>();
    const colours: number[] = [];
    const points = patches.flatMap(({ cell, colour, scale = 1 }) => {
      const centre = centreOfCell(space, cell);
      const corners = fanOf(outlineOfCell(space, cell).map((corner) => towards(centre, corner, scale)));
      const rgb = parsed.get(colour) ?? new Color(colour).toArray();
      parsed.set(colour, rgb);
      for (const _ of corners) colours.push(...rgb);
      return corners;
    });
    return geometryThrough(points).setAttribute("color", new Float32BufferAttribute(colours, 3));
  }, [space, patches]);
  return (
    <mesh geometry={geometry} renderOrder={2} visible={patches.length > 0} frustumCulled={false}>
      <meshBasicMaterial
        clippingPlanes={HORIZON}
        vertexColors
        transparent
        opacity={opacity}
        depthTest={false}
        side={DoubleSide}
        forceSinglePass
        toneMapped={false}
      />
    </mesh>
  );
}

interface LinesProps {
  /** Two for each line. */
  readonly points: readonly Vec3[];
  readonly colour: string;
  readonly opacity?: number;
}

export function Lines({ points, colour, opacity = 1 }: LinesProps): ReactNode {
  const geometry = useOwned(() => geometryThrough(points), [points]);
  return (
    <lineSegments geometry={geometry} renderOrder={3} visible={points.length > 0} frustumCulled={false}>
      <lineBasicMaterial
        clippingPlanes={HORIZON}
        color={colour}
        transparent
        opacity={opacity}
        depthTest={false}
        toneMapped={false}
      />
    </lineSegments>
  );
}

/** The twelve edges of each cell, or however many its shape has. */
export function cagesOf(space: Space, cells: readonly Vec3[]): Vec3[] {
  return cells.flatMap((cell) => {
    const [floor, ceiling] = [cell, cellAbove(cell)].map((each) => outlineOfCell(space, each));
    return [
      ...edgesOf(floor),
      ...edgesOf(ceiling),
      ...floor.map((corner, at) => [corner, ceiling[at]]),
    ].flat();
  });
}

/** The edges of these cells' floors: each once, or only those round the outside. */
export function floorEdgesOf(space: Space, cells: readonly Vec3[], which: "all" | "rim"): Vec3[] {
  const edges = new Map<string, [Vec3, Vec3]>();
  for (const edge of cells.flatMap((cell) => edgesOf(outlineOfCell(space, cell)))) {
    const key = String(towards(...edge, 0.5).map((at) => Math.round(at * 997)));
    if (which === "all" || !edges.delete(key)) edges.set(key, edge);
  }
  return [...edges.values()].flat();
}
