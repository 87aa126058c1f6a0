import { type ReactNode, useMemo } from "react";
import type { Level, LevelCells, Placement, Vec3 } from "../../index.ts";
import { isBox } from "../../tools/index.ts";
import { activeModule } from "../actions/editing.ts";
import { brushCells } from "../actions/tools.ts";
import { COLOURS } from "../colours.ts";
import { boxBetween, isOneOf } from "../scene/cells.ts";
import { placementAt, touching } from "../scene/edits.ts";
import type { WalkableCells } from "../scene/walkable-cells.ts";
import { usePaint } from "../state/paint-store.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { useWalkableCells } from "../state/walkable.ts";
import { cellWireframes, floorEdges, Lines, Patches } from "./cell-marks.tsx";
import { Tint } from "./modules.tsx";
import { useSpace } from "./shown-level.ts";

/** One cell for each column of an area: the highest that can be walked in, or else the lowest. */
function onFloor(cells: readonly Vec3[], walkable: WalkableCells | undefined): Vec3[] {
  const isInArea = isOneOf(cells);
  return cells
    .filter(([, y]) => y === 0)
    .map((ground) => walkable?.inColumn(ground).find(({ cell }) => isInArea(cell))?.cell ?? ground);
}

export function GridLines({ space }: { readonly space: LevelCells }): ReactNode {
  const storey = useView((view) => view.storey ?? 0);
  const points = useMemo(() => gridLinePoints(space, storey), [space, storey]);
  return <Lines points={points} colour={COLOURS.grid} opacity={0.22} />;
}

function gridLinePoints(space: LevelCells, storey: number): Vec3[] {
  const [columns, , rows] = space.size;
  if (!isBox(space))
    return floorEdges(space, boxBetween([0, storey, 0], [columns - 1, storey, rows - 1]), "all");
  const [width, height, depth] = space.kit.cellSize;
  const at = (x: number, z: number): Vec3 => [x * width, storey * height, z * depth];
  return [
    ...Array.from({ length: columns + 1 }, (_, x) => [at(x, 0), at(x, rows)]),
    ...Array.from({ length: rows + 1 }, (_, z) => [at(0, z), at(columns, z)]),
  ].flat();
}

/** Marks the selected area, the selected cell and the locked placements. */
export function SelectionMarks({ level }: { readonly level: Level }): ReactNode {
  const space = useSpace();
  const [area, selected] = [useView((view) => view.area), useView((view) => view.selected)];
  const walkable = useWalkableCells();
  const chosen = useMemo(() => {
    const floor = onFloor(area, walkable);
    return {
      level: {
        ...level,
        placements: level.placements.filter(touching(level.kit, selected ? [selected] : area)),
      },
      patches: floor.map((cell) => ({ cell, colour: COLOURS.area })),
      lines: selected ? cellWireframes(space, [selected]) : floorEdges(space, floor, "rim"),
    };
  }, [level, space, area, selected, walkable]);
  const locked = useMemo(
    () => ({ ...level, placements: level.placements.filter((each) => "locked" in each && each.locked) }),
    [level],
  );
  return (
    <>
      <Tint level={locked} colour={COLOURS.locked} />
      <Tint level={chosen.level} colour={COLOURS.area} />
      <Patches space={space} patches={chosen.patches} opacity={0.12} />
      <Lines points={chosen.lines} colour={COLOURS.area} />
    </>
  );
}

/** Outlines the cells that a click would affect, and previews the module that it would put there. */
export function Cursor(): ReactNode {
  const space = useSpace();
  const { kit, scene } = useProject();
  const { hovered, tool, module, orientation, draggedLandmark } = useView();
  const hasOwnBrush = usePaint((paint) => paint.tool !== "marker");
  const walkable = useWalkableCells();
  const isBrush = tool === "brush" || tool === "region" || tool === "weight";
  const points = useMemo(
    () =>
      !hovered || (tool === "paint" && hasOwnBrush)
        ? []
        : isBrush
          ? floorEdges(space, onFloor(brushCells(hovered), walkable), "rim")
          : cellWireframes(space, [hovered]),
    [space, hovered, isBrush, tool, hasOwnBrush, walkable],
  );
  const preview = useMemo(() => {
    const active =
      tool === "place" || tool === "pin"
        ? { module: activeModule(kit, module).name, ...orientation }
        : undefined;
    const previewed = draggedLandmark ? placementAt(kit, scene, draggedLandmark) : active;
    const placements: Placement[] = previewed && hovered ? [{ ...previewed, cell: hovered }] : [];
    return { ...space, placements };
  }, [space, kit, scene, hovered, tool, module, orientation, draggedLandmark]);
  return (
    <>
      <Lines points={points} colour={tool === "erase" ? COLOURS.fault : COLOURS.grid} opacity={0.85} />
      <Tint level={preview} colour={COLOURS.accent} opacity={0.6} xray />
    </>
  );
}
