import { type ReactNode, useMemo } from "react";
import type { Level } from "../../index.ts";
import { compileKit } from "../../tools/index.ts";
import { COLOURS, opennessColour } from "../colours.ts";
import { useView } from "../state/view-store.ts";
import type { Frame } from "../worker/replay.ts";
import { Patches } from "./cell-marks.tsx";
import { MarkedCells } from "./findings-marks.tsx";
import { useSpace } from "./shown-level.ts";

/** Each column's lowest undecided cell, larger and bluer the more it may still become, and the latest contradiction. */
export function SolverMarks({ level, frame }: { readonly level: Level; readonly frame: Frame }): ReactNode {
  const space = useSpace();
  const storey = useView((view) => view.storey);
  const patches = useMemo(() => {
    const all = Math.log(compileKit(space.kit).variants.length);
    const columns = new Set<string>();
    const open = frame.open
      .filter(({ cell: [x, y, z] }) => y === (storey ?? y) && columns.size < columns.add(`${x} ${z}`).size)
      .map(({ cell, options }) => {
        const openness = Math.log(options) / all;
        return { cell, colour: opennessColour(openness), scale: 0.2 + 0.68 * openness };
      });
    return frame.conflict ? [...open, { cell: frame.conflict, colour: COLOURS.fault }] : open;
  }, [space, frame, storey]);
  const conflicts = useMemo(() => (frame.conflict ? [frame.conflict] : []), [frame]);
  return (
    <>
      <Patches space={space} patches={patches} opacity={0.7} />
      <MarkedCells level={level} cells={conflicts} colour={COLOURS.fault} />
    </>
  );
}
