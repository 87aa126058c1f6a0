import { type ReactNode, useMemo } from "react";
import type { Level } from "../../index.ts";
import { compileKit } from "../../tools/index.ts";
import { COLOURS, entropyColour } from "../colours.ts";
import { useView } from "../state/view-store.ts";
import type { ReplayFrame } from "../worker/replay.ts";
import { Patches } from "./cell-marks.tsx";
import { MarkedCells } from "./report-marks.tsx";
import { useSpace } from "./shown-level.ts";

/** A patch's width as a share of its cell's: the least, and what the highest entropy adds to it. */
const [MIN_PATCH_SCALE, PATCH_SCALE_RANGE] = [0.2, 0.68];

/** Marks each column's lowest undecided cell, larger and bluer the more options it has, and a contradiction. */
export function SolverMarks({
  level,
  frame,
}: {
  readonly level: Level;
  readonly frame: ReplayFrame;
}): ReactNode {
  const space = useSpace();
  const storey = useView((view) => view.storey);
  const patches = useMemo(() => {
    const maxEntropy = Math.log(compileKit(space.kit).variants.length);
    const columns = new Set<string>();
    const undecided = frame.undecided
      .filter(({ cell: [x, y, z] }) => y === (storey ?? y) && columns.size < columns.add(`${x} ${z}`).size)
      .map(({ cell, options }) => {
        const entropy = Math.log(options) / maxEntropy;
        return { cell, colour: entropyColour(entropy), scale: MIN_PATCH_SCALE + PATCH_SCALE_RANGE * entropy };
      });
    return frame.conflict ? [...undecided, { cell: frame.conflict, colour: COLOURS.fault }] : undecided;
  }, [space, frame, storey]);
  const conflicts = useMemo(() => (frame.conflict ? [frame.conflict] : []), [frame]);
  return (
    <>
      <Patches space={space} patches={patches} opacity={0.7} />
      <MarkedCells level={level} cells={conflicts} colour={COLOURS.fault} />
    </>
  );
}
