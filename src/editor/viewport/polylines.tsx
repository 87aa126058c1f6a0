import { Line } from "@react-three/drei";
import { type ReactNode, useMemo } from "react";
import type { Vec3 } from "../../index.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { RENDER_ORDER } from "./cell-marks.tsx";

interface PolylinesProps {
  readonly lines: readonly (readonly Vec3[])[];
  readonly colour: string;
  /** In pixels. */
  readonly width: number;
}

/** Drawn over everything, with a dark outline, so that they are visible on any kit. */
export function Polylines({ lines, colour, width }: PolylinesProps): ReactNode {
  const { cellSize, agent } = useProject().kit;
  const storey = useView((view) => view.storey ?? Infinity);
  // A floor may lie a little below the bottom of its storey.
  const cut = (storey + 1) * cellSize[1] - agent.climb;
  const points = useMemo(() => {
    const segments = lines.flatMap((line) => line.slice(1).map((point, at) => [line[at], point]));
    return segments.filter((ends) => ends.some(([, y]) => y < cut)).flat();
  }, [lines, cut]);
  if (points.length === 0) return null;
  const shared = { points, segments: true, depthTest: false, transparent: true, toneMapped: false };
  return (
    <>
      <Line
        {...shared}
        color="#1b1406"
        opacity={0.45}
        lineWidth={width + 2}
        renderOrder={RENDER_ORDER.pathOutlines}
      />
      <Line {...shared} color={colour} lineWidth={width} renderOrder={RENDER_ORDER.paths} />
    </>
  );
}
