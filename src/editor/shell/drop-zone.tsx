import { FolderOpen } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { choosePickedKit, useNewLevel } from "../actions/new-level.ts";
import { openPicked } from "../actions/opening.ts";
import { filesOfDrop } from "../project/dropped-files.ts";

/** Takes files dropped anywhere on the page. While the New dialog is open, they become its kit. */
export function DropZone(): ReactNode {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const cleanup = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setIsOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type !== "drop") return;
      const open = useNewLevel.getState().choice ? choosePickedKit : openPicked;
      void open(filesOfDrop(event.dataTransfer));
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, handle, cleanup);
    return () => cleanup.abort();
  }, []);
  return (
    isOver && (
      // Only a popover shows over a modal dialog.
      <div ref={(overlay) => overlay?.showPopover()} popover="manual" className="drop-zone">
        <FolderOpen aria-hidden />
        <strong>Drop to open</strong>
        <p>A scene, a kit, a folder or zip of meshes, a tile set or an example</p>
      </div>
    )
  );
}
