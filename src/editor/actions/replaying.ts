import { create } from "zustand";
import type { SceneDocument } from "../../index.ts";
import type { Project } from "../project/project.ts";
import { warn, warnOf } from "../state/notices.ts";
import { currentProject, presentOf, useProjects } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { setView } from "../state/view-store.ts";
import { foreground } from "../worker/clients.ts";
import type { Frame, Timeline } from "../worker/replay.ts";
import type { Made } from "../worker/worker.ts";
import { acceptLevel } from "./generating.ts";

/** A solve that is being watched. The project stays as it is unless its level is kept. */
export interface Recording {
  readonly id: number;
  readonly project: Project;
  readonly scene: SceneDocument;
  readonly made: Made;
  readonly timeline: Timeline;
}

interface ReplayState {
  readonly recording?: Recording;
  /** The step asked for. `frame` follows as fast as the worker can. */
  readonly step: number;
  readonly frame?: Frame;
  readonly isPlaying: boolean;
}

/** Playing takes about this long, however many steps there are. */
const PLAY_MS = 8000;
const SLOWEST_STEP_MS = 120;

export const useReplay = create<ReplayState>(() => ({ step: 0, isPlaying: false }));

let recordings = 0;
let isFetching = false;

useProjects.subscribe((state, before) => {
  if (presentOf(state) !== presentOf(before)) closeReplay();
});

export function watchSolver(): void {
  enqueue("Recording the solver", async (context) => {
    const project = currentProject();
    const scene = { ...project.scene, seed: project.scene.seed ?? 1 };
    const id = ++recordings;
    const recorded = await foreground.run((jobs) => jobs.record(id, scene), { kit: project.kit, ...context });
    setView({ tool: "select", isWalking: false, selected: undefined });
    useReplay.setState({ recording: { id, project, scene, ...recorded }, frame: undefined });
    if (recorded.made.failure) warn(recorded.made.failure.message);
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
    const due = first + Math.floor((performance.now() - start) / Math.min(SLOWEST_STEP_MS, PLAY_MS / steps));
    if (due >= steps) seek(steps);
    else showStep(due);
    requestAnimationFrame(advance);
  };
  advance();
}

export function keepReplayedLevel(): void {
  const { recording } = useReplay.getState();
  if (recording) acceptLevel(recording.project, recording.scene, recording.made);
}

export function closeReplay(): void {
  useReplay.setState({ recording: undefined, frame: undefined, isPlaying: false });
}

function showStep(step: number): void {
  const steps = useReplay.getState().recording?.timeline.steps ?? 0;
  useReplay.setState({ step: Math.max(0, Math.min(steps, step)) });
  if (!isFetching) void fetchFrames();
}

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
