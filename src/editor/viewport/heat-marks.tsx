import { type ReactNode, useMemo } from "react";
import { summariseBatch } from "../../index.ts";
import { useSurvey } from "../actions/surveying.ts";
import { heatColour } from "../colours.ts";
import { boxBetween, isInside } from "../scene/cells.ts";
import { useProject } from "../state/project-store.ts";
import { type Patch, Patches } from "./cell-marks.tsx";
import { useSpace } from "./shown-level.ts";

/** Where a landmark stood over many seeds, on a dimmed level. */
export function HeatMarks(): ReactNode {
  const space = useSpace();
  const { id } = useProject().source;
  const { of, results, heat } = useSurvey();
  const patches = useMemo((): Patch[] => {
    if (!heat || of?.source.id !== id) return [];
    const cells =
      summariseBatch(results.map(({ run }) => run)).heatMaps.find(({ tag }) => tag === heat)?.cells ?? [];
    const floor = cells.length > 0 ? boxBetween([0, 0, 0], [space.size[0] - 1, 0, space.size[2] - 1]) : [];
    const used = cells.map(
      ({ x, z, count }): Patch => ({
        cell: [x, 0, z],
        colour: heatColour((count - 1) / Math.max(1, cells[0].count - 1)),
        scale: 0.92,
      }),
    );
    return [
      ...floor.map((cell) => ({ cell, colour: "#181b21" })),
      ...used.filter(({ cell }) => isInside(cell, space.size)),
    ];
  }, [space, id, of, results, heat]);
  return <Patches space={space} patches={patches} opacity={0.78} />;
}
