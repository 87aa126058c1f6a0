import { eraseSelection, reorientSelection, toggleLock } from "../actions/editing.ts";
import { cancelGesture } from "../actions/gesture.ts";
import { regenerateArea } from "../actions/local-changes.ts";
import { openNewDialog } from "../actions/new-level.ts";
import { chooseFiles } from "../actions/opening.ts";
import { choosePaintTool } from "../actions/painting.ts";
import { closeReplay, seek, useReplay } from "../actions/replaying.ts";
import { removeSelected } from "../actions/room-editing.ts";
import { askToSaveAs } from "../actions/save-as.ts";
import { save } from "../actions/saving.ts";
import { stopSeedBatch, useSeedBatch } from "../actions/seed-batch.ts";
import { redo, undo } from "../actions/undoing.ts";
import { EDITING_TOOLS } from "../panels/edit-panel.tsx";
import { BRUSH_TOOLS } from "../panels/paint-panel.tsx";
import { dismissNotice, useNotice } from "../state/notices.ts";
import { currentProject, projectIfOpen, useProjects } from "../state/project-store.ts";
import { cancelTasks, isBusy } from "../state/tasks.ts";
import { setView, useView } from "../state/view-store.ts";
import { titled } from "../wording.ts";
import { generateInView } from "./top-bar.tsx";
import { showStorey } from "./view-bar.tsx";

interface Shortcut {
  /** Only the first is shown in the list of shortcuts. */
  readonly keys: readonly string[];
  readonly label: string;
  /** Undefined for a shortcut that is only listed here, and handled elsewhere. */
  readonly run?: () => void;
}

const toggle = (overlay: "showsGrid" | "showsNavmesh" | "showsPaths") => (): void =>
  setView((view) => ({ [overlay]: !view[overlay] }));

const shiftStorey = (by: number) => (): void => {
  const storeys = currentProject().scene.size[1];
  if (storeys > 1) showStorey((useView.getState().storey ?? storeys) + by, storeys);
};

/** Ignores an edit while a task runs, or while the viewport shows a module or a replay instead of the level. */
const whenEditable = (edit: () => void) => (): void => {
  if (useView.getState().tab !== "Kit" && !useReplay.getState().recording && !isBusy()) edit();
};

export const SHORTCUTS: Readonly<Record<string, readonly Shortcut[]>> = {
  Scene: [
    { keys: ["G"], label: "Generate", run: generateInView },
    { keys: ["Shift+G"], label: "Regenerate the area", run: whenEditable(regenerateArea) },
    { keys: ["Ctrl+Z"], label: "Undo", run: undo },
    { keys: ["Ctrl+Shift+Z", "Ctrl+Y"], label: "Redo", run: redo },
    { keys: ["Ctrl+S"], label: "Save", run: save },
    { keys: ["Ctrl+Shift+S"], label: "Save as", run: askToSaveAs },
    { keys: ["Shift+N"], label: "New level", run: openNewDialog },
    { keys: ["Ctrl+O"], label: "Open", run: () => chooseFiles("files") },
    { keys: ["."], label: "Solver: step", run: () => seek(useReplay.getState().step + 1) },
    { keys: [","], label: "Solver: step back", run: () => seek(useReplay.getState().step - 1) },
    { keys: ["Esc"], label: "Cancel, leave or deselect", run: backOut },
    { keys: ["?"], label: "This list", run: () => setView({ showsShortcuts: true }) },
  ],
  Paint: BRUSH_TOOLS.map(({ tool, shortcut }) => ({
    keys: [shortcut],
    label: titled(tool),
    run: () => choosePaintTool(tool),
  })),
  Edit: [
    ...EDITING_TOOLS.map(({ tool, label, shortcut }) => ({
      keys: [shortcut],
      label: `${label} tool`,
      run: () => setView({ tab: "Edit", tool }),
    })),
    { keys: ["R"], label: "Turn", run: whenEditable(() => reorientSelection("turn")) },
    { keys: ["M"], label: "Mirror", run: whenEditable(() => reorientSelection("mirror")) },
    { keys: ["Shift+L"], label: "Lock the selection", run: whenEditable(toggleLock) },
    {
      keys: ["Delete", "Backspace"],
      label: "Erase the selection",
      run: whenEditable(() => (useView.getState().tab === "Rooms" ? removeSelected() : eraseSelection())),
    },
  ],
  View: [
    { keys: ["F"], label: "Frame the level", run: () => setView({ framing: { from: "corner" } }) },
    { keys: ["T"], label: "From above", run: () => setView({ framing: { from: "above" } }) },
    { keys: ["1"], label: "Grid", run: toggle("showsGrid") },
    { keys: ["2"], label: "Navmesh", run: toggle("showsNavmesh") },
    { keys: ["3"], label: "Paths", run: toggle("showsPaths") },
    { keys: ["["], label: "Storey down", run: shiftStorey(-1) },
    { keys: ["]"], label: "Storey up", run: shiftStorey(1) },
    { keys: ["Right drag"], label: "Orbit" },
    { keys: ["Shift+Right drag"], label: "Pan" },
    { keys: ["Arrows"], label: "Move the cell cursor" },
    { keys: ["Enter"], label: "Use the tool there" },
    { keys: ["Shift+Arrows"], label: "Drag" },
  ],
};

export function listenForShortcuts(): void {
  const all = Object.values(SHORTCUTS).flat();
  addEventListener("keydown", (event) => {
    const name = keyCombination(event);
    const run = all.find(({ keys }) => keys.includes(name))?.run;
    if (
      !run ||
      !projectIfOpen(useProjects.getState()) ||
      document.querySelector("dialog[open], :popover-open")
    )
      return;
    const isCommand = name === "Esc" || name.startsWith("Ctrl+");
    if (useView.getState().isWalking && !isCommand) return;
    const field =
      event.target instanceof HTMLElement
        ? event.target.closest<HTMLElement>("input:not([type=range], [type=checkbox]), select")
        : null;
    if (field && !isCommand) return;
    // Blurring the field commits what was typed, so that a save or an undo includes it.
    field?.blur();
    event.preventDefault();
    run();
  });
}

function keyCombination({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  // Some layouts need AltGr, which is Ctrl and Alt, for a bracket.
  const modifiers = isLetter
    ? [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"]
    : [(metaKey || (ctrlKey && !altKey)) && "Ctrl"];
  return [...modifiers, isLetter ? key.toUpperCase() : key.replace("Escape", "Esc")]
    .filter(Boolean)
    .join("+");
}

/** What Esc does: only the first of these that applies. */
function backOut(): void {
  const { isWalking, draggedLandmark, tool } = useView.getState();
  if (cancelGesture()) return;
  if (isBusy()) cancelTasks();
  else if (useNotice.getState().notice?.kind === "error") dismissNotice();
  else if (isWalking || draggedLandmark) setView({ isWalking: false, draggedLandmark: undefined });
  else if (useReplay.getState().recording) closeReplay();
  else if (useSeedBatch.getState().running && useView.getState().tab === "Seeds") stopSeedBatch();
  else if (tool !== "select") setView({ tool: "select" });
  else setView({ selected: undefined, area: [], highlightedRow: undefined });
}
