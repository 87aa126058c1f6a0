import type { ReactNode } from "react";
import { counted, formatCell } from "../../tools/index.ts";
import { describeContents, describePlace, withPlaceNames } from "../scene/place-names.ts";
import { useNotice } from "../state/notices.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";
import { useRenderCounts } from "../viewport/render-counts.ts";
import { useWalker } from "../viewport/walker.tsx";
import { SaveStatus } from "./save-status.tsx";

export function StatusBar(): ReactNode {
  const { kit, scene } = useProject();
  const { notice } = useNotice();
  const [hovered, walked] = [useView((view) => view.hovered), useWalker(({ cell }) => cell)];
  const cell = walked ?? hovered;
  const { calls, triangles, geometries, textures } = useRenderCounts();
  return (
    <footer className="status-bar">
      <p role="status">{notice?.kind === "info" && withPlaceNames(kit, scene, notice.text)}</p>
      <span className="place" title="The cell under the cursor">
        {cell && (
          <>
            {[...describePlace(kit, scene, cell), describeContents(kit, scene, cell)].join(" · ")}{" "}
            <small>{formatCell(cell)}</small>
          </>
        )}
      </span>
      <span>
        {!scene.topology && `${scene.size.join(" × ")} · `}
        {counted(scene.placements.length, "placement")}
      </span>
      <span title={`Triangles: ${triangles}. Geometries: ${geometries}. Textures: ${textures}.`}>
        {counted(calls, "draw call")}
      </span>
      <SaveStatus />
    </footer>
  );
}
