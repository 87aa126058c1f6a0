import { Info, LoaderCircle, TriangleAlert, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Progress } from "../../index.ts";
import { Button } from "../controls/button.tsx";
import { withPlaceNames } from "../scene/place-names.ts";
import { dismissNotice, useNotice } from "../state/notices.ts";
import { projectIfOpen, useProjects } from "../state/project-store.ts";
import { cancelTasks, useTask } from "../state/tasks.ts";
import { useView } from "../state/view-store.ts";
import { WalkHelp } from "./walk-help.tsx";

/** The running task and the latest error, over the bottom of the viewport. */
export function Messages(): ReactNode {
  const { label, progress } = useTask();
  const { notice } = useNotice();
  const project = useProjects(projectIfOpen);
  const isWalking = useView((view) => view.isWalking);
  return (
    <div className="messages">
      {notice?.kind === "error" && (
        <div className="message error" role="alert">
          <TriangleAlert aria-hidden />
          <p>
            {project && notice.cells ? withPlaceNames(project.kit, project.scene, notice.text) : notice.text}
          </p>
          <Button look="icon" icon={X} label="Dismiss" onClick={dismissNotice} />
        </div>
      )}
      {notice?.remarks?.[0] && !isWalking && (
        <div className="message remark" role="note">
          <Info aria-hidden />
          <p>{notice.remarks.join(" ")}</p>
          <Button look="icon" icon={X} label="Dismiss" onClick={dismissNotice} />
        </div>
      )}
      {label && (
        <div className="message task">
          <LoaderCircle aria-hidden className="spinner" />
          <p>
            {label} <small>{progress && stageOf(progress)}</small> <Stopwatch key={label} />
          </p>
          <progress aria-label={label} value={progress?.share} />
          <Button label="Cancel" shortcut="Esc" onClick={cancelTasks} />
        </div>
      )}
      {isWalking && <WalkHelp />}
    </div>
  );
}

/** Some tasks cannot tell how far they are, such as an export. The time shows that they are still at work. */
function Stopwatch(): ReactNode {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(() => setSeconds(Math.round((performance.now() - start) / 1000)), 1000);
    return () => clearInterval(timer);
  }, []);
  return seconds > 0 && <small>{seconds} s</small>;
}

function stageOf({ stage, attempt }: Progress): string {
  return attempt > 1 ? `${stage}, attempt ${attempt}` : stage;
}
