import { dirname, join } from "pathe";
import { create } from "zustand";
import { type Progress, type Scene, withLevel, writeScene } from "../../index.ts";
import { moveScene } from "../../tools/index.ts";
import type { PickedFiles } from "../project/dropped-files.ts";
import { BUNDLED_CHOICES, bundledChoiceOf, choiceOfFiles, type KitChoice } from "../project/kit-choices.ts";
import { filesWithEdit, kitInputsOf, type Project } from "../project/project.ts";
import { isBlank, listModes, type ModeId, naturalMode } from "../scene/modes.ts";
import { drafts } from "../state/drafts.ts";
import { projectIfOpen, useProjects } from "../state/project-store.ts";
import { enqueue, type TaskContext } from "../state/tasks.ts";
import { openTab, setView } from "../state/view-store.ts";
import { trials } from "../worker/clients.ts";
import type { ModeTrial } from "../worker/mode-trial.ts";
import { loadSource, openDropped } from "./opening.ts";

/** A kit, with a scene that refers to it. */
type ChosenKit = Omit<Project, "source">;

interface NewLevelState {
  /** Undefined while the dialog is closed. */
  readonly choice?: KitChoice;
  /** The kit that was dropped on the dialog, or picked in it. */
  readonly picked?: KitChoice;
  /** Undefined until the chosen kit is loaded. */
  readonly loaded?: ChosenKit;
  /** Why it could not be loaded. */
  readonly error?: string;
  /** Undefined until the designer chooses one. */
  readonly mode?: ModeId;
  /** "slow" is a trial that was given up. It runs to its end only if its mode is chosen. */
  readonly trials: Partial<Record<ModeId, ModeTrial | "slow">>;
  /** Create was pressed, and the chosen mode's trial has not ended yet. */
  readonly isCreating?: boolean;
  /** How far the running trial is, from 0 to 1. */
  readonly progress?: number;
}

/** How long the trial of a mode that is not chosen may hold up the others. */
const TRIAL_TIMEOUT_MS = 8000;

export const useNewLevel = create<NewLevelState>(() => ({ trials: {} }));

let running = new AbortController();

export function openNewDialog(): void {
  useNewLevel.setState({ choice: BUNDLED_CHOICES[0], trials: {} }, true);
  restartTrials();
}

export function closeNewDialog(): void {
  running.abort();
  useNewLevel.setState({ trials: {} }, true);
}

export function chooseKit(choice: KitChoice): void {
  useNewLevel.setState(({ picked, mode }) => ({ choice, picked, mode, trials: {} }), true);
  restartTrials();
}

export async function choosePickedKit(picking: PickedFiles | Promise<PickedFiles>): Promise<void> {
  try {
    const picked = await choiceOfFiles(picking);
    if (!useNewLevel.getState().choice) return;
    useNewLevel.setState({ picked });
    chooseKit(picked);
  } catch (error) {
    useNewLevel.setState({ error: (error as Error).message });
  }
}

export function chooseMode(mode: ModeId): void {
  useNewLevel.setState({ mode, isCreating: false });
  const trial = useNewLevel.getState().trials[mode];
  if (!trial || trial === "slow") restartTrials();
}

/** The designer's choice, or else the mode that suits the kit. Undefined until the kit is loaded. */
export function chosenMode({ choice, loaded, mode }: NewLevelState): ModeId | undefined {
  if (!loaded) return undefined;
  const isListed = listModes(loaded.kit).some(({ id }) => id === mode);
  return isListed ? mode : (choice?.mode ?? naturalMode(loaded.kit));
}

/** Opens the chosen mode's level as a new project, as soon as its trial has found one. */
export function createLevel(): void {
  const state = useNewLevel.getState();
  const { loaded } = state;
  const mode = chosenMode(state);
  const trial = mode && state.trials[mode];
  const hasEnded = typeof trial === "object";
  useNewLevel.setState({ isCreating: !hasEnded });
  if (!loaded || !hasEnded || !trial.scene) return;
  const { scene } = trial;
  closeNewDialog();
  enqueue("Creating the level", async (context) => {
    await openWithKit("Untitled", loaded, scene, context);
    openTab(isBlank(scene) ? "Rooms" : "Generate");
    if (isBlank(scene)) setView({ tool: "add-room" });
    setView({ framing: { from: isBlank(scene) ? "above" : "corner" } });
  });
}

/** Opens a scene as a project of the designer's own, with a copy of the kit's files. */
export function openWithKit(
  name: string,
  chosen: ChosenKit,
  scene: Scene,
  context: TaskContext,
): Promise<void> {
  // Beside the examples, its file finds a bundled kit again wherever it is dropped later.
  const input = join(bundledChoiceOf(chosen) ? "scenes" : dirname(chosen.file), "untitled.json");
  const { kit, kitOptions } = chosen.scene;
  const document = withLevel({ ...scene, kit, kitOptions }, { ...scene, kit: chosen.kit });
  const text = writeScene(moveScene(document, chosen.file, input));
  const files = new Map(filesWithEdit(chosen)).set(input, new TextEncoder().encode(text));
  return openDropped({ name, files, input }, context);
}

/** Loads a choice's kit. That of a project comes with its unsaved changes. */
export async function loadChoice(choice: KitChoice, context: TaskContext): Promise<ChosenKit> {
  if ("input" in choice)
    return trials.run((jobs) => jobs.open(choice.input.files, choice.input.input), context);
  const open = projectIfOpen(useProjects.getState());
  if (open?.source.id === choice.id) return open;
  const [stored, draft] = [await loadSource(choice.source, context), drafts.get(choice.id)];
  if (!draft?.kitEdit) return stored;
  const edited = { ...stored, ...draft };
  return { ...edited, kit: await trials.run((jobs) => jobs.reloadKit(kitInputsOf(edited)), context) };
}

function restartTrials(): void {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  runTrials(signal).catch((error: Error) => {
    if (!signal.aborted) useNewLevel.setState({ error: error.message, isCreating: false });
  });
}

/** Loads the chosen kit, and tries the modes that are still untried, the chosen one first. */
async function runTrials(signal: AbortSignal): Promise<void> {
  const { choice, loaded: before } = useNewLevel.getState();
  if (!choice) return;
  const onProgress = ({ share }: Progress): void => useNewLevel.setState({ progress: share });
  const loaded = before ?? (await loadChoice(choice, { signal, onProgress }));
  signal.throwIfAborted();
  useNewLevel.setState({ loaded });
  const first = chosenMode(useNewLevel.getState()) ?? naturalMode(loaded.kit);
  for (const mode of new Set([first, ...listModes(loaded.kit).map(({ id }) => id)])) {
    const known = useNewLevel.getState().trials[mode];
    if (known && (known !== "slow" || mode !== first)) continue;
    const limit = mode === first ? signal : AbortSignal.any([signal, AbortSignal.timeout(TRIAL_TIMEOUT_MS)]);
    const trial = await trials
      .run((jobs) => jobs.tryMode(mode), { kit: loaded.kit, signal: limit, onProgress })
      .catch((error: Error) => (limit.aborted ? ("slow" as const) : { reason: error.message }));
    signal.throwIfAborted();
    useNewLevel.setState((state) => ({ trials: { ...state.trials, [mode]: trial } }));
    if (useNewLevel.getState().isCreating) createLevel();
  }
}
