import { create } from "zustand";
import type { Progress } from "../../index.ts";
import { dismissNotice, inform, warnOf } from "./notices.ts";

export interface TaskContext {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: Progress) => void;
}

interface Task {
  readonly label: string;
  readonly work: (context: TaskContext) => Promise<void>;
  readonly key?: string;
}

/** The label and the progress of the running task. */
export const useTask = create<{ readonly label?: string; readonly progress?: Progress }>(() => ({}));

let waiting: Task[] = [];
let running: AbortController | undefined;

export function isBusy(): boolean {
  return running !== undefined;
}

export function useIsBusy(): boolean {
  return useTask(({ label }) => label !== undefined);
}

/**
 * Tasks run one after another, so each starts from what the last one left. A task takes the place of a
 * waiting one with the same `key`. What it throws is shown as a notice.
 */
export function enqueue(label: string, work: Task["work"], key?: string): void {
  waiting = [...waiting.filter((task) => key === undefined || task.key !== key), { label, work, key }];
  if (!running) void runQueue();
}

export function cancelTasks(): void {
  waiting = [];
  running?.abort();
}

async function runQueue(): Promise<void> {
  dismissNotice();
  for (let task = waiting.shift(); task; task = waiting.shift()) {
    running = new AbortController();
    const { signal } = running;
    useTask.setState({ label: task.label, progress: undefined });
    try {
      await task.work({ signal, onProgress: (progress) => useTask.setState({ progress }) });
    } catch (error) {
      if (signal.aborted) inform("Cancelled. Nothing has changed.");
      else warnOf(error);
    }
  }
  running = undefined;
  useTask.setState({ label: undefined, progress: undefined });
}
