import { Canvas } from "@react-three/fiber";
import { Level, useLevel } from "levelwave/react";
import { type ReactElement, StrictMode, Suspense, useState, useTransition } from "react";
import { createRoot } from "react-dom/client";
import { NeutralToneMapping } from "three";
import { Bots } from "./bots.tsx";
import { Stage } from "./stage.tsx";

function Match({ seed, onArrival }: { seed: number; onArrival: () => void }): ReactElement {
  const { level, navmesh, report } = useLevel("/scenes/arena.json", { seed, navmesh: true });
  return (
    <Stage level={level}>
      <Level level={level} />
      <Bots navmesh={navmesh} paths={report.paths} agent={level.kit.agent} onArrival={onArrival} />
    </Stage>
  );
}

function Game(): ReactElement {
  const [seed, setSeed] = useState(2);
  const [arrivals, setArrivals] = useState(0);
  // In a transition, the old level stays on show while the worker makes the next.
  const [isGenerating, startTransition] = useTransition();
  const nextLevel = (): void =>
    startTransition(() => {
      setSeed(seed + 1);
      setArrivals(0);
    });
  return (
    <>
      <Canvas shadows="percentage" camera={{ fov: 35, near: 1 }} gl={{ toneMapping: NeutralToneMapping }}>
        <Suspense>
          <Match seed={seed} onArrival={() => setArrivals((count) => count + 1)} />
        </Suspense>
      </Canvas>
      <div id="panel">
        <button type="button" onClick={nextLevel} disabled={isGenerating}>
          New level
        </button>
        <output id="status">
          Seed {seed}. Objectives reached: {arrivals}
        </output>
      </div>
    </>
  );
}

createRoot(document.querySelector("#view") as HTMLElement).render(
  <StrictMode>
    <Game />
  </StrictMode>,
);
