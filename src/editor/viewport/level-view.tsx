import type { ReactNode } from "react";
import { useReplay } from "../actions/replaying.ts";
import { useCurrentCheck } from "../state/checks.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { CutFace } from "./cut-face.tsx";
import { Cursor, GridLines, SelectionMarks } from "./editing-marks.tsx";
import { HeatMarks } from "./heat-marks.tsx";
import { Lighting } from "./lighting.tsx";
import { Modules } from "./modules.tsx";
import { Orbit } from "./orbit.tsx";
import { PaintMarks } from "./paint-marks.tsx";
import { Pointer } from "./pointer.tsx";
import { RegionMarks } from "./region-marks.tsx";
import { ReportMarks } from "./report-marks.tsx";
import { RoomMarks } from "./room-marks.tsx";
import { useBounds, useCutHeight, useShownLevel, useSpace, useWholeLevel } from "./shown-level.ts";
import { SolverMarks } from "./solver-marks.tsx";
import { useDoorsToWalk, Walker } from "./walker.tsx";

/** The level and everything that is drawn over it. */
export function LevelView({ stage }: { readonly stage: HTMLElement }): ReactNode {
  const [space, level] = [useSpace(), useShownLevel()];
  const [whole, cut] = [useWholeLevel(), useCutHeight()];
  // Houses and walls follow from all the floors, and would change if some were left out.
  const hasDerivedParts = Boolean(space.kit.buildings ?? space.kit.parts);
  const { outdated } = useProject();
  const bounds = useBounds(space);
  const frame = useReplay((replay) => replay.frame);
  const navmesh = useCurrentCheck()?.navmesh;
  const tab = useView((view) => view.tab);
  const showsGrid =
    useView((view) => view.showsGrid) ||
    level.placements.length === 0 ||
    frame !== undefined ||
    outdated === "size";
  const walkedNavmesh = useView((view) => view.isWalking) && navmesh?.polygons.length ? navmesh : undefined;
  const doors = useDoorsToWalk(level, walkedNavmesh !== undefined);
  return (
    <>
      <Lighting bounds={bounds} />
      <Modules level={cut !== undefined && hasDerivedParts ? whole : level} cut={cut} doors={doors} />
      {cut !== undefined && <CutFace level={whole} height={cut} />}
      {walkedNavmesh ? (
        <Walker level={level} navmesh={walkedNavmesh} bounds={bounds} doors={doors} />
      ) : (
        <Orbit bounds={bounds} isSphere={space.topology?.type === "sphere"} />
      )}
      {!walkedNavmesh && showsGrid && <GridLines space={space} />}
      {frame && <SolverMarks level={level} frame={frame} />}
      {!walkedNavmesh && !frame && (
        <>
          <Pointer stage={stage} />
          <ReportMarks level={level} />
          <SelectionMarks level={level} />
          <Cursor />
          {tab === "Paint" && <PaintMarks />}
          {tab === "Rooms" && <RoomMarks />}
          {tab === "Seeds" && <HeatMarks level={level} />}
          {tab === "Regions" && <RegionMarks />}
        </>
      )}
    </>
  );
}
