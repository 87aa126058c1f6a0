import {
  Check,
  ChevronLeft,
  ChevronRight,
  Pause,
  Play,
  SkipBack,
  SkipForward,
  TriangleAlert,
  X,
} from "lucide-react";
import type { ReactNode } from "react";
import { counted } from "../../tools/index.ts";
import { closeReplay, keepReplayedLevel, seek, togglePlaying, useReplay } from "../actions/replaying.ts";
import { Button } from "../controls/button.tsx";

export function ReplayBar(): ReactNode {
  const { recording, step, frame, isPlaying } = useReplay();
  if (!recording) return null;
  const { steps, contradictions } = recording.timeline;
  const nextContradiction = contradictions.find((at) => at > step) ?? contradictions[0];
  return (
    <section className="replay-bar" aria-label="Solver steps">
      <div className="group">
        <Button look="icon" icon={SkipBack} label="Rewind" onClick={() => seek(0)} />
        <Button
          look="icon"
          icon={ChevronLeft}
          label="Step back"
          shortcut=","
          onClick={() => seek(step - 1)}
        />
        <Button
          look="icon"
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? "Pause" : "Play"}
          onClick={togglePlaying}
        />
        <Button look="icon" icon={ChevronRight} label="Step" shortcut="." onClick={() => seek(step + 1)} />
        <Button look="icon" icon={SkipForward} label="To the end" onClick={() => seek(steps)} />
        <input
          type="range"
          aria-label="Solver step"
          min={0}
          max={steps}
          value={step}
          onChange={({ target }) => seek(target.valueAsNumber)}
        />
        <Button
          icon={Check}
          label="Keep"
          hint="Make this the scene's level"
          disabled={recording.result.failure !== undefined}
          onClick={keepReplayedLevel}
        />
        <Button look="icon" icon={X} label="Stop watching" shortcut="Esc" onClick={closeReplay} />
      </div>
      <div className="group">
        <output>
          {frame && `Step ${frame.step} of ${steps} · ${counted(frame.undecided.length, "cell")} undecided`}
        </output>
        <span className="legend">
          few options <i className="ramp openness" /> many
        </span>
        <Button
          look="quiet"
          icon={TriangleAlert}
          label={counted(contradictions.length, "contradiction")}
          hint="Go to the next contradiction"
          disabled={nextContradiction === undefined}
          onClick={() => seek(nextContradiction)}
        />
      </div>
    </section>
  );
}
