import type { Vec2, Vec3 } from "../../index.ts";
import type { Stroke } from "../../tools/index.ts";
import { withoutPaint } from "../scene/edits.ts";
import { nameMarkers } from "../scene/marker-names.ts";
import { hasStepStoreys } from "../scene/storeys.ts";
import { inform, warn } from "../state/notices.ts";
import { type BrushTool, type DrawnStroke, usePaint } from "../state/paint-store.ts";
import { currentProject, editLevel } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { latestWalkableCells } from "../state/walkable.ts";
import { titled } from "../wording.ts";
import { changeLevel } from "./change-level.ts";
import type { Gesture, Modifiers } from "./gesture.ts";

export function choosePaintTool(tool: BrushTool): void {
  usePaint.setState({ tool });
  setView({ tab: "Paint", tool: "paint", area: [], selected: undefined });
}

/** The stroke that the chosen tool would make along a path. */
export function toStroke(
  tool: Exclude<BrushTool, "marker">,
  path: readonly Vec3[],
  removes = false,
): DrawnStroke {
  const [first] = path;
  const stroke: Stroke = {
    tool: tool === "cover" && removes ? "uncover" : tool,
    path: path.map(([x, , z]): Vec2 => [x, z]),
    width: usePaint.getState().widths[tool],
    storey: findPaintedStorey(first),
  };
  return { stroke, shownAt: first[1] };
}

/**
 * A cut-away level is painted on the storey of the cut. Where storeys are steps, a stroke gets a storey only if it
 * starts under a floor that is cut away, and then it is that of its first cell.
 */
function findPaintedStorey(first: Vec3): number | undefined {
  const { storey } = useView.getState();
  if (storey === undefined || !hasStepStoreys(currentProject().kit)) return storey;
  return latestWalkableCells()
    ?.inColumn(first)
    .some(({ cell }) => cell[1] > storey)
    ? first[1]
    : undefined;
}

/** Shows the stroke while it is drawn, and paints it when it ends. */
export function beginPainting(first: Vec3, { removes }: Modifiers): Gesture {
  const { tool } = usePaint.getState();
  if (tool === "marker")
    return { move: () => undefined, end: () => (removes ? removeMarker : addMarker)(first) };
  const path: Vec3[] = [];
  return {
    move(cell) {
      path.push(cell);
      usePaint.setState({ drawing: toStroke(tool, path, removes) });
    },
    cancel: () => usePaint.setState({ drawing: undefined }),
    end() {
      const drawn = toStroke(tool, path, removes);
      usePaint.setState(({ pending }) => ({ drawing: undefined, pending: [...pending, drawn] }));
      const label = drawn.stroke.tool === "uncover" ? "Remove cover" : titled(tool);
      changeLevel(
        label,
        () => ({ request: { type: "paint", stroke: drawn.stroke } }),
        (isDone) => {
          usePaint.setState(({ pending }) => ({ pending: pending.filter((other) => other !== drawn) }));
          // What was raised would otherwise be cut away.
          if (isDone && tool === "raise" && useView.getState().storey === drawn.shownAt)
            setView({ storey: drawn.shownAt + 1 });
        },
      );
    },
  };
}

function addMarker(to: Vec3): void {
  const { marker } = usePaint.getState();
  changeLevel(`Place ${marker.tag}`, () => ({ request: { type: "marker", change: { ...marker, to } } }));
}

function removeMarker([x, , z]: Vec3): void {
  const { kit, scene } = currentProject();
  const marker = nameMarkers(kit, scene).findLast(({ cell }) => cell[0] === x && cell[2] === z);
  if (!marker) warn("There is no marker there to remove.");
  else
    changeLevel(`Remove ${marker.label}`, () => ({
      request: { type: "marker", change: { tag: marker.tag, from: marker.cell } },
    }));
}

export function releasePaint(): void {
  enqueue("Releasing the paint", async () => {
    editLevel("Release the paint", ({ scene }) => withoutPaint(scene));
    inform("The level is as it was, but Generate and Repair may now change all of it.");
  });
}
