import { type ReactNode, useMemo } from "react";
import type { Vec3 } from "../../index.ts";
import { listStrokeCells } from "../../tools/index.ts";
import { toStroke } from "../actions/painting.ts";
import { COLOURS } from "../colours.ts";
import { isInside } from "../scene/cells.ts";
import { type DrawnStroke, usePaint } from "../state/paint-store.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { useWalkableCells } from "../state/walkable.ts";
import { floorEdges, Lines, Patches } from "./cell-marks.tsx";
import { useSpace } from "./shown-level.ts";

/** The outline of all floor, also under roofs, the cells that have been painted, and the strokes that are being drawn or solved. */
export function PaintMarks(): ReactNode {
  const space = useSpace();
  const { placements } = useProject().scene;
  const { tool, drawing, pending } = usePaint();
  const { hovered, tool: viewTool, storey = Infinity } = useView();
  const walkable = useWalkableCells();
  const outline = useMemo(() => {
    const floors = (walkable?.all ?? []).flatMap(({ cell }) => (cell[1] <= storey ? [cell] : []));
    return floorEdges(space, floors, "rim");
  }, [space, walkable, storey]);
  const painted = useMemo(
    () =>
      placements.flatMap(({ cell, painted, pass }) => {
        if (!painted || pass || cell[1] > storey) return [];
        const isFloor = walkable?.inColumn(cell).some((floor) => floor.cell[1] === cell[1]) ?? true;
        return { cell, colour: isFloor ? COLOURS.accent : COLOURS.fallback };
      }),
    [placements, walkable, storey],
  );
  const brush =
    !drawing && hovered && viewTool === "paint" && tool !== "marker" ? toStroke(tool, [hovered]) : undefined;
  return (
    <>
      <Lines points={outline} colour={COLOURS.floorOutline} />
      <Patches space={space} patches={painted} opacity={0.36} />
      {[...pending, ...(drawing ? [drawing] : [])].map((drawn, index) => (
        <StrokeMark key={index} drawn={drawn} opacity={0.5} />
      ))}
      {brush && <StrokeMark drawn={brush} opacity={0.25} />}
    </>
  );
}

function StrokeMark({
  drawn,
  opacity,
}: {
  readonly drawn: DrawnStroke;
  readonly opacity: number;
}): ReactNode {
  const space = useSpace();
  const walkable = useWalkableCells();
  const { stroke, shownAt } = drawn;
  const colour = stroke.tool === "solid" || stroke.tool === "uncover" ? COLOURS.fallback : COLOURS.accent;
  const [patches, rim] = useMemo(() => {
    const cells = listStrokeCells(stroke)
      .map(([x, z]): Vec3 => [x, stroke.storey ?? walkable?.inColumn([x, 0, z])[0]?.cell[1] ?? shownAt, z])
      .filter((cell) => isInside(cell, space.size));
    return [cells.map((cell) => ({ cell, colour })), floorEdges(space, cells, "rim")];
  }, [space, walkable, stroke, shownAt, colour]);
  return (
    <>
      <Patches space={space} patches={patches} opacity={opacity} />
      <Lines points={rim} colour={COLOURS.grid} />
    </>
  );
}
