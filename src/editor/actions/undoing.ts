import { back, forward } from "../state/history.ts";
import { inform } from "../state/notices.ts";
import { labelToUndo, useProjects } from "../state/project-store.ts";
import { cancelTasks, isBusy } from "../state/tasks.ts";

/** While something is being worked out, that is the latest action, and to undo it is to cancel it. */
export function undo(): void {
  const label = labelToUndo(useProjects.getState());
  if (isBusy()) cancelTasks();
  else if (label !== undefined) {
    useProjects.setState(({ history }) => ({ history: back(history) }));
    inform(`Undone: ${label}.`);
  }
}

export function redo(): void {
  const { history } = useProjects.getState();
  if (isBusy() || history.undone.length === 0) return;
  useProjects.setState({ history: forward(history) });
  inform(`Redone: ${history.undone.at(-1)?.label}.`);
}
