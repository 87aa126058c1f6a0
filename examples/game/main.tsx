import { Canvas } from "@react-three/fiber";
import { LevelMap } from "levelwave";
import { Level, useCollider, useDoors, useLevel } from "levelwave/react";
import { seedToNumber } from "levelwave/solver";
import { type ReactElement, StrictMode, Suspense, useMemo, useState } from "react";
import { createRoot } from "react-dom/client";
import { NeutralToneMapping } from "three";
import { Arrow } from "./arrow.tsx";
import { Guards } from "./guards.tsx";
import { Player } from "./player.tsx";
import { Exit, Key, useQuest } from "./quest.tsx";

interface DungeonProps {
  readonly seed: string;
  readonly isOver: boolean;
  readonly onStatus: (text: string) => void;
  readonly onEnd: (text: string) => void;
}

function Dungeon({ seed, isOver, onStatus, onEnd }: DungeonProps): ReactElement {
  const { level, navmesh } = useLevel("/scenes/dungeon.json", { seed, navmesh: true });
  const doors = useDoors(level);
  const collider = useCollider(level, { doors });
  const map = useMemo(() => new LevelMap(level, { navmesh, doors }), [level, navmesh, doors]);
  const feet = useMemo(() => map.floorNear(map.markers("entrance")[0].position), [map]);
  if (!feet) throw new Error("There is no floor at the entrance.");
  const { hasKey, goal } = useQuest({ map, doors, feet, onStatus, onLeave: () => onEnd("You escaped!") });
  return (
    <Level level={level} doors={doors} replace={{ key: hasKey ? null : Key, exit: Exit }}>
      <Player feet={feet} collider={collider} paused={isOver} />
      <Arrow map={map} from={feet} to={goal} />
      <Guards
        map={map}
        navmesh={navmesh}
        doors={doors}
        collider={collider}
        seed={seed}
        player={feet}
        paused={isOver}
        onCatch={() => onEnd("A guard caught you.")}
      />
    </Level>
  );
}

function Game(): ReactElement {
  const [seed, setSeed] = useState(new URLSearchParams(location.search).get("seed") || "1");
  const [status, setStatus] = useState("Making a dungeon…");
  const [ending, setEnding] = useState<string>();
  const [round, setRound] = useState(0);
  function play(next: string): void {
    setSeed(next);
    setStatus("Making a dungeon…");
    setEnding(undefined);
    setRound(round + 1);
  }
  return (
    <>
      <Canvas shadows="percentage" camera={{ fov: 40, near: 1 }} gl={{ toneMapping: NeutralToneMapping }}>
        <hemisphereLight args={["#c4c8ff", "#6a5a68", 0.9]} />
        <directionalLight
          position={[-20, 50, 15]}
          intensity={0.8}
          castShadow
          shadow-mapSize={[4096, 4096]}
          shadow-normalBias={0.1}
        >
          <orthographicCamera attach="shadow-camera" args={[-120, 120, 120, -120, 0, 150]} />
        </directionalLight>
        <Suspense key={round}>
          <Dungeon seed={seed} isOver={!!ending} onStatus={setStatus} onEnd={setEnding} />
        </Suspense>
      </Canvas>
      <header id="status">{ending ?? status}</header>
      <footer>Walk with WASD or the arrow keys. Seed {seed}</footer>
      {ending && (
        <section>
          <button type="button" onClick={() => play(seed)}>
            Play again
          </button>
          <button type="button" onClick={() => play(`${seedToNumber(seed) + 1}`)}>
            New dungeon
          </button>
        </section>
      )}
    </>
  );
}

const view = document.querySelector("#view") as HTMLElement;
createRoot(view, { onUncaughtError: (error) => view.replaceChildren(`${error}`) }).render(
  <StrictMode>
    <Game />
  </StrictMode>,
);
