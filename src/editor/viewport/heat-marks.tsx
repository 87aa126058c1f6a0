import { type ReactNode, useMemo } from "react";
import type { Level } from "../../index.ts";
import { summariseBatch } from "../../tools/index.ts";
import { useSeedBatch } from "../actions/seed-batch.ts";
import { heatColour } from "../colours.ts";
import { isInside } from "../scene/cells.ts";
import { useProject } from "../state/project-store.ts";
import { type CellPatch, Patches } from "./cell-marks.tsx";
import { Tint } from "./modules.tsx";
import { useSpace } from "./shown-level.ts";

/** Leaves a gap between the patches of neighbouring cells. */
const PATCH_SCALE = 0.92;

/** Where a landmark stood over many seeds, on a dimmed level. */
export function HeatMarks({ level }: { readonly level: Level }): ReactNode {
  const space = useSpace();
  const { id } = useProject().source;
  const { project: batchProject, results, heatMapTag } = useSeedBatch();
  const patches = useMemo((): CellPatch[] => {
    if (!heatMapTag || batchProject?.source.id !== id) return [];
    const cells =
      summariseBatch(results.map(({ run }) => run)).heatMaps.find(({ tag }) => tag === heatMapTag)?.cells ??
      [];
    const used = cells.map(
      ({ x, z, count }): CellPatch => ({
        cell: [x, 0, z],
        // The first cell has the highest count.
        colour: heatColour((count - 1) / Math.max(1, cells[0].count - 1)),
        scale: PATCH_SCALE,
      }),
    );
    return used.filter(({ cell }) => isInside(cell, space.size));
  }, [space, id, batchProject, results, heatMapTag]);
  return (
    patches.length > 0 && (
      <>
        <Tint level={level} colour="#1d2128" opacity={0.72} isWhole />
        <Patches space={space} patches={patches} opacity={0.9} />
      </>
    )
  );
}
