import type { ReactNode } from "react";
import { useWalker } from "../viewport/walker.tsx";

/** The keys for walking, and where the walker stands. */
export function WalkHelp(): ReactNode {
  const pose = useWalker((walker) => walker.pose);
  return (
    <p className="message walk-help">
      <span>
        <kbd>W</kbd> <kbd>A</kbd> <kbd>S</kbd> <kbd>D</kbd> walk · <kbd>←</kbd> <kbd>→</kbd> or drag to look ·{" "}
        <kbd>Shift</kbd> run · <kbd>Esc</kbd> leave
      </span>
      <small title="Where you stand, in metres, and which way you face">{pose}</small>
    </p>
  );
}
