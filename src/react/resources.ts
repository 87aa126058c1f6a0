import { useEffect, useMemo, useState } from "react";
import type { NavMesh } from "recast-navigation";
import type { Level } from "../level/placements.ts";
import { type Navmesh, toDetour } from "../navigation/navmesh.ts";
import { LevelCollider } from "../three/collider.ts";

/** The level's collider, disposed of when the level changes or the component leaves. */
export function useCollider(level: Level): LevelCollider {
  const collider = useMemo(() => new LevelCollider(level), [level]);
  // Disposing frees only what is on the GPU, so the collider survives StrictMode's second run.
  useEffect(() => () => collider.dispose(), [collider]);
  return collider;
}

/** The navmesh as recast-navigation's `NavMesh`: undefined until Recast has loaded, and destroyed after use. */
export function useDetour(navmesh: Navmesh): NavMesh | undefined {
  const [made, setMade] = useState<{ from: Navmesh; detour?: NavMesh; error?: unknown }>();
  useEffect(() => {
    let isWanted = true;
    const making = toDetour(navmesh);
    making.then(
      (detour) => isWanted && setMade({ from: navmesh, detour }),
      (error) => isWanted && setMade({ from: navmesh, error }),
    );
    return () => {
      isWanted = false;
      setMade(undefined);
      // A promise's callback runs after every clean-up of this commit, so a crowd is destroyed before its navmesh.
      making.then(
        (detour) => detour.destroy(),
        () => undefined,
      );
    };
  }, [navmesh]);
  if (made?.from !== navmesh) return undefined;
  if (!made.detour) throw made.error;
  return made.detour;
}
