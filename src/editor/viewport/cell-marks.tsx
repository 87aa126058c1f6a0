import type { ReactNode } from "react";
import { BufferGeometry, Color, DoubleSide, Float32BufferAttribute } from "three";
import { centreOfCell, type LevelCells, outlineOfCell, type Vec3 } from "../../index.ts";
import { HORIZON } from "./horizon.ts";
import { useDisposable } from "./use-disposable.ts";

/** Marks ignore the depth buffer, so this is the order in which they cover each other, from the lowest. */
export const RENDER_ORDER = { patches: 2, lines: 3, pathOutlines: 4, paths: 5 } as const;

/** Steps per metre to which midpoints are rounded, to recognise an edge that two cells share. */
const EDGE_KEY_SCALE = 997;

/** A colour on the floor of one cell. */
export interface CellPatch {
  readonly cell: Vec3;
  readonly colour: string;
  /** The share of the cell's width that it covers. @default 1 */
  readonly scale?: number;
}

export function geometryThrough(points: readonly Vec3[]): BufferGeometry {
  return new BufferGeometry().setAttribute("position", new Float32BufferAttribute(points.flat(), 3));
}

export function triangleFan(polygon: readonly Vec3[]): Vec3[] {
  return polygon.slice(2).flatMap((last, at) => [polygon[0], polygon[at + 1], last]);
}

export function edgesOf(polygon: readonly Vec3[]): [Vec3, Vec3][] {
  return polygon.map((corner, at) => [corner, polygon[(at + 1) % polygon.length]]);
}

export function lerp(from: Vec3, to: Vec3, share: number): Vec3 {
  const [x, y, z] = from.map((at, axis) => at + (to[axis] - at) * share);
  return [x, y, z];
}

export function cellAbove([x, y, z]: Vec3): Vec3 {
  return [x, y + 1, z];
}

interface PatchesProps {
  readonly space: LevelCells;
  readonly patches: readonly CellPatch[];
  readonly opacity: number;
}

/** Colours on the floors of cells, seen through whatever stands there. One draw call. */
export function Patches({ space, patches, opacity }: PatchesProps): ReactNode {
  const geometry = useDisposable(() => {
    const parsed = new Map<string, number[]>();
    const colours: number[] = [];
    const points = patches.flatMap(({ cell, colour, scale = 1 }) => {
      const centre = centreOfCell(space, cell);
      const corners = triangleFan(outlineOfCell(space, cell).map((corner) => lerp(centre, corner, scale)));
      const rgb = parsed.get(colour) ?? new Color(colour).toArray();
      parsed.set(colour, rgb);
      for (const _ of corners) colours.push(...rgb);
      return corners;
    });
    return geometryThrough(points).setAttribute("color", new Float32BufferAttribute(colours, 3));
  }, [space, patches]);
  return (
    <mesh
      geometry={geometry}
      renderOrder={RENDER_ORDER.patches}
      visible={patches.length > 0}
      frustumCulled={false}
    >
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
  const geometry = useDisposable(() => geometryThrough(points), [points]);
  return (
    <lineSegments
      geometry={geometry}
      renderOrder={RENDER_ORDER.lines}
      visible={points.length > 0}
      frustumCulled={false}
    >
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

/** All the edges of each cell, as pairs of points. */
export function cellWireframes(space: LevelCells, cells: readonly Vec3[]): Vec3[] {
  return cells.flatMap((cell) => {
    const [floor, ceiling] = [cell, cellAbove(cell)].map((each) => outlineOfCell(space, each));
    return [
      ...edgesOf(floor),
      ...edgesOf(ceiling),
      ...floor.map((corner, at) => [corner, ceiling[at]]),
    ].flat();
  });
}

/** The edges of these cells' floors: each once, or only those around the outside. */
export function floorEdges(space: LevelCells, cells: readonly Vec3[], which: "all" | "rim"): Vec3[] {
  const edges = new Map<string, [Vec3, Vec3]>();
  for (const edge of cells.flatMap((cell) => edgesOf(outlineOfCell(space, cell)))) {
    const key = String(lerp(...edge, 0.5).map((at) => Math.round(at * EDGE_KEY_SCALE)));
    if (which === "all" || !edges.delete(key)) edges.set(key, edge);
  }
  return [...edges.values()].flat();
}
