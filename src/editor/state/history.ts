/** A value, and the action that led to it. */
interface HistoryStep<Value> {
  readonly label: string;
  readonly value: Value;
  /** Steps of one gesture, such as a stroke or a drag, are undone together. */
  readonly gesture?: string;
}

export interface History<Value> {
  /** The last is the current state. */
  readonly done: readonly HistoryStep<Value>[];
  /** The last is the next to redo. */
  readonly undone: readonly HistoryStep<Value>[];
}

const MAX_STEPS = 200;

export function record<Value>({ done, undone }: History<Value>, step: HistoryStep<Value>): History<Value> {
  const continuesGesture =
    step.gesture !== undefined && step.gesture === done.at(-1)?.gesture && undone.length === 0;
  return { done: [...(continuesGesture ? done.slice(0, -1) : done.slice(-MAX_STEPS)), step], undone: [] };
}

/** Goes on with the steps that `isOwn` picks, after all the others. `step` stands for the last of them. */
export function resume<Value>(
  { done }: History<Value>,
  step: HistoryStep<Value>,
  isOwn: (value: Value) => boolean,
): History<Value> {
  const [own, others] = [true, false].map((wanted) => done.filter(({ value }) => isOwn(value) === wanted));
  const { label } = own.pop() ?? step;
  return record({ done: [...others, ...own], undone: [] }, { ...step, label });
}

export function back<Value>(history: History<Value>): History<Value> {
  const { done, undone } = history;
  return done.length > 1 ? { done: done.slice(0, -1), undone: [...undone, ...done.slice(-1)] } : history;
}

export function forward<Value>({ done, undone }: History<Value>): History<Value> {
  return { done: [...done, ...undone.slice(-1)], undone: undone.slice(0, -1) };
}
