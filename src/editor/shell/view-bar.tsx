import { Box, Footprints, Grid3x3, Layers, Route, Scan, Waypoints } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { nameStorey } from "../scene/storeys.ts";
import { useProject } from "../state/project-store.ts";
import { setView, useView } from "../state/view-store.ts";

export function ViewBar(): ReactNode {
  const { kit, scene } = useProject();
  const { size, placements, topology } = scene;
  const { tab, storey, showsGrid, showsNavmesh, showsPaths, isWalking } = useView();
  const storeys = size[1];
  const storeyName = storey === undefined ? "All storeys" : nameStorey(kit, storey);
  const cameras = (
    <>
      <Button
        look="icon"
        icon={Box}
        label="Frame"
        shortcut="F"
        onClick={() => setView({ framing: { from: "corner" }, isWalking: false })}
      />
      <Button
        look="icon"
        icon={Scan}
        label="View from above"
        shortcut="T"
        onClick={() => setView({ framing: { from: "above" }, isWalking: false })}
      />
    </>
  );
  if (tab === "Kit") {
    return (
      <div className="view-bar">
        <p className="hint">Each socket has a colour. Choose a face to see what fits it.</p>
        <div className="group">{cameras}</div>
      </div>
    );
  }
  return (
    <div className="view-bar">
      <div className="group">
        <Button
          look="quiet"
          icon={Grid3x3}
          label="Grid"
          shortcut="1"
          pressed={showsGrid}
          onClick={() => setView({ showsGrid: !showsGrid })}
        />
        <Button
          look="quiet"
          icon={Waypoints}
          label="Navmesh"
          shortcut="2"
          pressed={showsNavmesh}
          onClick={() => setView({ showsNavmesh: !showsNavmesh })}
        />
        <Button
          look="quiet"
          icon={Route}
          label="Paths"
          shortcut="3"
          pressed={showsPaths}
          onClick={() => setView({ showsPaths: !showsPaths })}
        />
      </div>
      {(storeys > 1 || kit.parts || kit.buildings) && (
        <label className="storeys" title="Cut away the storeys above, and work on this one ([ and ])">
          <Layers aria-hidden />
          <input
            type="range"
            aria-label="Storey"
            min={0}
            max={storeys}
            value={storey ?? storeys}
            aria-valuetext={storeyName}
            onChange={({ target }) => showStorey(target.valueAsNumber, storeys)}
          />
          <span>{storeyName}</span>
        </label>
      )}
      <div className="group">
        {cameras}
        <Button
          look="quiet"
          icon={Footprints}
          label="Walk"
          hint="Walk through it at eye height"
          pressed={isWalking}
          disabled={placements.length === 0 || topology !== undefined}
          onClick={() => setView({ isWalking: !isWalking })}
        />
      </div>
    </div>
  );
}

/** Cuts away the storeys above `storey`. A storey above the top one shows them all. */
export function showStorey(storey: number, storeys: number): void {
  setView({ storey: storey >= storeys ? undefined : Math.max(0, storey) });
}
