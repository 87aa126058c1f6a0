import { create } from "zustand";
import type { SceneDocument } from "../../index.ts";
import { DEFAULT_SEED, isSizePicked } from "../../tools/index.ts";
import type { Project } from "../project/project.ts";
import { warn, warnOf } from "../state/notices.ts";
import { currentProject, projectIfOpen, useProjects } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { setView } from "../state/view-store.ts";
import { foreground } from "../worker/clients.ts";
import type { ReplayFrame, Timeline } from "../worker/replay.ts";
import type { GenerateReply } from "../worker/worker.ts";
import { acceptLevel } from "./generating.ts";

/** A solve that is being watched. The project stays as it is unless its level is kept. */
interface Recording {
  readonly id: number;
  readonly project: Project;
  readonly scene: SceneDocument;
  readonly result: GenerateReply;
  readonly timeline: Timeline;
}

interface ReplayState {
  readonly recording?: Recording;
  /** The step asked for. `frame` lags behind it until the worker has answered. */
  readonly step: number;
  readonly frame?: ReplayFrame;
  readonly isPlaying: boolean;
}

/** Playing a whole solve takes about this long, or less if its steps would last longer than `MAX_STEP_MS`. */
const PLAY_MS = 8000;
const MAX_STEP_MS = 120;

export const useReplay = create<ReplayState>(() => ({ step: 0, isPlaying: false }));

let lastRecordingId = 0;
let isFetching = false;

useProjects.subscribe((state, before) => {
  if (projectIfOpen(state) !== projectIfOpen(before)) closeReplay();
});

export function watchSolver(): void {
  enqueue("Recording the solver", async (context) => {
    const project = currentProject();
    const scene = { ...project.scene, seed: project.scene.seed ?? DEFAULT_SEED };
    const id = ++lastRecordingId;
    const recorded = await foreground.run((jobs) => jobs.record(id, scene), { kit: project.kit, ...context });
    // Without a level, a picked size is not known, so there is no grid to show the steps in.
    if (recorded.result.failure && isSizePicked(scene)) return warn(recorded.result.failure.message);
    setView({ tool: "select", isWalking: false, selected: undefined });
    useReplay.setState({ recording: { id, project, scene, ...recorded }, frame: undefined });
    if (recorded.result.failure) warn(recorded.result.failure.message);
    seek(0);
  });
}

export function seek(step: number): void {
  useReplay.setState({ isPlaying: false });
  showStep(step);
}

export function togglePlaying(): void {
  const { recording, step, isPlaying } = useReplay.getState();
  if (!recording) return;
  useReplay.setState({ isPlaying: !isPlaying });
  const { steps } = recording.timeline;
  const [first, start] = [step === steps ? 0 : step, performance.now()];
  const advance = (): void => {
    if (!useReplay.getState().isPlaying) return;
    const due = first + Math.floor((performance.now() - start) / Math.min(MAX_STEP_MS, PLAY_MS / steps));
    if (due >= steps) seek(steps);
    else showStep(due);
    requestAnimationFrame(advance);
  };
  advance();
}

export function keepReplayedLevel(): void {
  const { recording } = useReplay.getState();
  if (recording) acceptLevel(recording.project, recording.scene, recording.result);
}

export function closeReplay(): void {
  useReplay.setState({ recording: undefined, frame: undefined, isPlaying: false });
}

function showStep(step: number): void {
  const steps = useReplay.getState().recording?.timeline.steps ?? 0;
  useReplay.setState({ step: Math.max(0, Math.min(steps, step)) });
  if (!isFetching) void fetchFrames();
}

/** Fetches one frame at a time until it has the step asked for, skipping the steps passed meanwhile. */
async function fetchFrames(): Promise<void> {
  isFetching = true;
  try {
    for (;;) {
      const { recording, step, frame } = useReplay.getState();
      if (!recording || frame?.step === step) return;
      const { id, scene, project } = recording;
      const next = await foreground.run((jobs) => jobs.frame(id, scene, step), { kit: project.kit });
      if (useReplay.getState().recording === recording) useReplay.setState({ frame: next });
    }
  } catch (error) {
    closeReplay();
    warnOf(error);
  } finally {
    isFetching = false;
  }
}
