import { type ReactNode, useMemo } from "react";
import type { Level } from "../../index.ts";
import { summariseBatch } from "../../tools/index.ts";
import { useSurvey } from "../actions/surveying.ts";
import { heatColour } from "../colours.ts";
import { isInside } from "../scene/cells.ts";
import { useProject } from "../state/project-store.ts";
import { type Patch, Patches } from "./cell-marks.tsx";
import { Tint } from "./modules.tsx";
import { useSpace } from "./shown-level.ts";

/** Where a landmark stood over many seeds, on a dimmed level. */
export function HeatMarks({ level }: { readonly level: Level }): ReactNode {
  const space = useSpace();
  const { id } = useProject().source;
  const { of, results, heat } = useSurvey();
  const patches = useMemo((): Patch[] => {
    if (!heat || of?.source.id !== id) return [];
    const cells =
      summariseBatch(results.map(({ run }) => run)).heatMaps.find(({ tag }) => tag === heat)?.cells ?? [];

    const used = cells.map(
      ({ x, z, count }): Patch => ({
        cell: [x, 0, z],
        colour: heatColour((count - 1) / Math.max(1, cells[0].count - 1)),
        scale: 0.92,
      }),
    );
    return used.filter(({ cell }) => isInside(cell, space.size));
  }, [space, id, of, results, heat]);
  return (
    patches.length > 0 && (
      <>
        <Tint level={level} colour="#1d2128" opacity={0.72} />
        <Patches space={space} patches={patches} opacity={0.9} />
      </>
    )
  );
}
