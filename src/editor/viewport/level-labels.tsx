import { Crosshair, Flag, KeyRound, type LucideIcon, MapPin, Pin, TriangleAlert } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { useMemo } from "react";
import { centreOfCell, outlineOfCell, type Vec3 } from "../../index.ts";
import { formatCell, isBox } from "../../tools/index.ts";
import { moveLandmark } from "../actions/generating.ts";
import { useReplay } from "../actions/replaying.ts";
import { isInside, sameCell } from "../scene/cells.ts";
import { pinsOf, strays } from "../scene/edits.ts";
import { landmarksIn } from "../scene/landmarks.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";
import { Anchor } from "./anchors.tsx";
import { towards } from "./cell-marks.tsx";
import { cellAfterKey } from "./keyboard-cursor.ts";
import { useSpace } from "./shown-level.ts";

const ICONS = new Map<string, LucideIcon>([
  ["spawn", Flag],
  ["entrance", Flag],
  ["objective", Crosshair],
  ["key", KeyRound],
]);

/** A Sudoku pins dozens of cells, and a lost module may have stood in hundreds. */
const MOST_LABELS = 40;

/** The handles of the landmarks, and the signs on pinned cells, lost modules and contradictions. */
export function LevelLabels(): ReactNode {
  const space = useSpace();
  const { kit, scene } = useProject();
  const frame = useReplay((replay) => replay.frame);
  const { carried, hovered, tool, showsGrid } = useView();
  const [landmarks, pins, lost] = useMemo(() => {
    const inside = ({ cell }: { cell: Vec3 }): boolean => isInside(cell, scene.size);
    return [
      landmarksIn(kit, scene).filter(({ placement }) => inside(placement)),
      pinsOf(scene).filter(inside),
      strays(kit, scene).filter(inside),
    ];
  }, [kit, scene]);

  if (frame) {
    return (
      frame.conflict && (
        <Anchor at={centreOfCell(space, frame.conflict)}>
          <span className="sign bad">Nothing fitted {formatCell(frame.conflict)}</span>
        </Anchor>
      )
    );
  }
  return (
    <>
      {showsGrid && isBox(space) && <Corners />}
      {pins.slice(0, MOST_LABELS).map(({ cell }) =>
        landmarks.some(({ placement }) => sameCell(placement.cell, cell)) ? null : (
          <Anchor
            key={`pin ${cell}`}
            at={towards(centreOfCell(space, cell), outlineOfCell(space, cell)[1], 0.7)}
          >
            <span className="sign round" role="img" aria-label={`Pinned ${formatCell(cell)}`}>
              <Pin />
            </span>
          </Anchor>
        ),
      )}
      {lost.slice(0, MOST_LABELS).map(({ cell, module }) => (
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
      {landmarks.map(({ tag, placement: { cell, module } }) => {
        const Icon = ICONS.get(tag) ?? MapPin;
        const isCarried = sameCell(cell, carried);
        return (
          <Anchor key={`${tag} ${cell}`} at={centreOfCell(space, isCarried && hovered ? hovered : cell)}>
            <button
              type="button"
              className={`landmark ${Icon === Flag ? "start" : "goal"}`}
              data-landmark={cell.join()}
              aria-label={`${tag} at ${formatCell(cell)}`}
              aria-pressed={isCarried}
              title={`${module}: drag it, and the level re-forms round it`}
              inert={tool !== "select"}
              onKeyDown={(event) => carryByKey(event, cell)}
              onBlur={() => isCarried && setView({ carried: undefined })}
            >
              <Icon aria-hidden />
              {pins.some((pin) => sameCell(pin.cell, cell)) && <Pin className="badge" aria-hidden />}
            </button>
          </Anchor>
        );
      })}
    </>
  );
}

/** Says which way the cells are counted. */
function Corners(): ReactNode {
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

/** The arrows carry a landmark, and Enter puts it down. */
function carryByKey(event: KeyboardEvent, home: Vec3): void {
  const { carried, hovered = home } = useView.getState();
  const next = cellAfterKey(event.key, carried ? hovered : home);
  if (next) setView({ carried: home, hovered: next });
  else if (event.key === "Enter" && carried) {
    setView({ carried: undefined });
    moveLandmark(home, hovered);
  }
}
