import { Pin, TriangleAlert } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useMemo } from "react";
import { centreOfCell, outlineOfCell, type Vec3 } from "../../index.ts";
import { formatCell, isBox } from "../../tools/index.ts";
import { moveMarker } from "../actions/local-changes.ts";
import { useReplay } from "../actions/replaying.ts";
import { isInside, sameCell } from "../scene/cells.ts";
import { pinsOf, unknownPlacements } from "../scene/edits.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { markerAt, nameMarkers } from "../scene/marker-names.ts";
import { hasStepStoreys } from "../scene/storeys.ts";
import { usePaint } from "../state/paint-store.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";
import { Anchor } from "./anchors.tsx";
import { lerp } from "./cell-marks.tsx";
import { asHandle } from "./handles.ts";
import { cellAfterKey } from "./keyboard-cursor.ts";
import { iconOfTag, isStartTag, MarkerLabel, teamStyle } from "./marker-label.tsx";
import { useSpace } from "./shown-level.ts";

/** A Sudoku pins dozens of cells, and a module that the kit has lost may have stood in hundreds. */
const MAX_LABELS = 40;
const MAX_MARKER_LABELS = 200;
/** Where a pin's sign is, as a share of the way from the cell's centre to a corner. */
const PIN_SIGN_OFFSET = 0.7;

/** The drag handles of the landmarks, and the signs on markers, pinned cells, missing modules and contradictions. */
export function LevelLabels(): ReactNode {
  const space = useSpace();
  const { kit, scene } = useProject();
  const frame = useReplay((replay) => replay.frame);
  const { draggedLandmark, hovered, tab, tool, showsGrid, storey } = useView();
  const placesMarkers = usePaint((paint) => paint.tool === "marker");
  const mayDrag = tool === "select" || (tool === "paint" && placesMarkers);
  const [landmarks, markers, pins, missing] = useMemo(() => {
    // Signs show through floors, so a cut-away level has only those of the storey that is worked on.
    const inside = ({ cell }: { cell: Vec3 }): boolean =>
      isInside(cell, scene.size) &&
      (storey === undefined || cell[1] === storey || (cell[1] < storey && hasStepStoreys(kit)));
    const handles = landmarksIn(kit, scene);
    const hasHandle = new Set(handles.map(({ tag, placement }) => `${placement.cell} ${tag}`));
    return [
      handles.filter(({ placement }) => inside(placement)),
      nameMarkers(kit, scene).filter(
        (marker) => inside(marker) && !hasHandle.has(`${marker.cell} ${marker.tag}`),
      ),
      pinsOf(scene).filter(inside),
      unknownPlacements(kit, scene).filter(inside),
    ];
  }, [kit, scene, storey]);

  if (frame) {
    return (
      frame.conflict && (
        <Anchor at={centreOfCell(space, frame.conflict)}>
          <span className="sign bad">
            Nothing fitted here <small>{formatCell(frame.conflict)}</small>
          </span>
        </Anchor>
      )
    );
  }
  const corners = showsGrid && isBox(space) && <CornerLabels />;
  // In this tab, each room's label shows the icons of its markers.
  if (tab === "Rooms") return corners;
  const shownAt = (cell: Vec3): Vec3 =>
    centreOfCell(space, (sameCell(cell, draggedLandmark) && hovered) || cell);
  return (
    <>
      {corners}
      {pins.slice(0, MAX_LABELS).map(({ cell }) =>
        landmarks.some(({ placement }) => sameCell(placement.cell, cell)) ? null : (
          <Anchor
            key={`pin ${cell}`}
            at={lerp(centreOfCell(space, cell), outlineOfCell(space, cell)[1], PIN_SIGN_OFFSET)}
          >
            <span className="sign round" role="img" aria-label={`Pinned ${formatCell(cell)}`}>
              <Pin />
            </span>
          </Anchor>
        ),
      )}
      {missing.slice(0, MAX_LABELS).map(({ cell, module }) => (
        <Anchor key={`lost ${cell} ${module}`} at={centreOfCell(space, cell)}>
          <span
            className="sign round bad"
            role="img"
            aria-label={`${module} is missing at ${formatCell(cell)}`}
          >
            <TriangleAlert />
          </span>
        </Anchor>
      ))}
      {[...markers.slice(0, MAX_MARKER_LABELS).keys()].map((index) => (
        <Anchor key={`marker ${index}`} at={shownAt(markers[index].cell)}>
          <MarkerLabel marker={markers[index]} mayDrag={mayDrag && isBox(space)} />
        </Anchor>
      ))}
      {landmarks.map(({ tag, placement: { cell } }) => {
        const { label = tag, team } = markerAt(nameMarkers(kit, scene), cell, tag) ?? {};
        const Icon = iconOfTag(tag);
        const isDragged = sameCell(cell, draggedLandmark);
        return (
          <Anchor key={`${tag} ${cell}`} at={shownAt(cell)}>
            <button
              type="button"
              className={`landmark ${isStartTag(tag) ? "start" : "goal"}`}
              style={teamStyle({ team })}
              {...asHandle({ marker: tag, cell })}
              aria-label={`${tag} at ${formatCell(cell)}`}
              aria-pressed={isDragged}
              title={`${label}: drag it to move it`}
              inert={!mayDrag}
              onKeyDown={(event) => dragByKey(event, tag, cell)}
              onBlur={() => isDragged && setView({ draggedLandmark: undefined })}
            >
              <Icon aria-hidden />
              <span className="sign">{label}</span>
              {pins.some((pin) => sameCell(pin.cell, cell)) && <Pin className="badge" aria-hidden />}
            </button>
          </Anchor>
        );
      })}
    </>
  );
}

/** Shows the coordinates of the first and the last cell, beside those corners of the level. */
function CornerLabels(): ReactNode {
  const space = useSpace();
  const [x, , z] = space.size;
  const corners: Vec3[] = [
    [-1, 0, -1],
    [x, 0, z],
  ];
  return corners.map((cell) => (
    <Anchor key={String(cell)} at={centreOfCell(space, cell)}>
      <span className="corner">{cell[0] < 0 ? "0, 0" : `${x - 1}, ${z - 1}`}</span>
    </Anchor>
  ));
}

/** The arrows drag a landmark, and Enter drops it. */
function dragByKey(event: KeyboardEvent, tag: string, origin: Vec3): void {
  const { draggedLandmark, hovered = origin } = useView.getState();
  const next = cellAfterKey(event.key, draggedLandmark ? hovered : origin);
  if (next) setView({ draggedLandmark: origin, hovered: next });
  else if (event.key === "Enter" && draggedLandmark) {
    setView({ draggedLandmark: undefined });
    moveMarker(tag, origin, hovered);
  }
}
