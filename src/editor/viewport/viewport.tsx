import { Canvas } from "@react-three/fiber";
import { type ReactNode, useEffect, useState } from "react";
import { NeutralToneMapping } from "three";
import { useReplay } from "../actions/replaying.ts";
import { useIsBusy } from "../state/tasks.ts";
import { useView } from "../state/view-store.ts";
import { AnchorTracking } from "./anchors.tsx";
import { HorizonTracking } from "./horizon.ts";
import { handleCursorKey, handleCursorKeyUp } from "./keyboard-cursor.ts";
import { LevelLabels } from "./level-labels.tsx";
import { LevelView } from "./level-view.tsx";
import { ModuleLabels, ModuleView } from "./module-view.tsx";
import { RegionLabels } from "./region-marks.tsx";
import { CountRenders } from "./render-counts.ts";
import { RoomLabels } from "./room-labels.tsx";

export function Viewport(): ReactNode {
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const [tab, tool, isWalking] = [
    useView((view) => view.tab),
    useView((view) => view.tool),
    useView((view) => view.isWalking),
  ];
  const isBusy = useIsBusy();
  const isWatching = useReplay(({ recording }) => recording !== undefined);
  useEffect(() => {
    if (isWalking) stage?.focus();
  }, [isWalking, stage]);

  return (
    <div
      ref={setStage}
      className="viewport"
      role="application"
      aria-label="Viewport"
      aria-description="The arrows move a cursor over the cells, and Enter uses the tool"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: an application takes the keyboard
      tabIndex={0}
      data-mode={isWalking ? "walk" : isBusy ? "busy" : tool}
      onKeyDown={isWalking || isWatching || tab === "Kit" ? undefined : handleCursorKey}
      onKeyUp={handleCursorKeyUp}
    >
      {stage && (
        <Canvas
          frameloop="demand"
          shadows="percentage"
          dpr={[0.5, 2]}
          gl={{ toneMapping: NeutralToneMapping, localClippingEnabled: true }}
        >
          {tab === "Kit" ? <ModuleView /> : <LevelView stage={stage} />}
          <HorizonTracking />
          <AnchorTracking layer={stage} />
          <CountRenders />
        </Canvas>
      )}
      {tab === "Kit" ? <ModuleLabels /> : !isWalking && <LevelLabels />}
      {tab === "Rooms" && !isWalking && !isWatching && <RoomLabels />}
      {tab === "Regions" && !isWalking && !isWatching && <RegionLabels />}
    </div>
  );
}
