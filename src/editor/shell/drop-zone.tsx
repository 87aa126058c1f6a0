import { FolderOpen } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { openPicked } from "../actions/opening.ts";
import { filesOfDrop } from "../project/dropped-files.ts";

/** Takes files dropped anywhere on the page. */
export function DropZone(): ReactNode {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const cleanup = new AbortController();
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setIsOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") openPicked(filesOfDrop(event.dataTransfer));
    };
    for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, handle, cleanup);
    return () => cleanup.abort();
  }, []);
  return (
    isOver && (
      <div className="drop-zone">
        <FolderOpen aria-hidden />
        <strong>Drop to open</strong>
        <p>A scene, a kit, a folder or zip of meshes, a tile set or an example</p>
      </div>
    )
  );
}
