import { useEffect, useMemo, useState } from "react";
import type { NavMesh } from "recast-navigation";
import type { Level } from "../level/placements.ts";
import { type Navmesh, toDetour } from "../navigation/navmesh.ts";
import type { LevelDoors } from "../query/doors.ts";
import { LevelCollider, type LevelColliderOptions } from "../three/collider.ts";

/** The level's collider, disposed of when the level changes or the component leaves. */
export function useCollider(level: Level, { doors }: LevelColliderOptions = {}): LevelCollider {
  const collider = useMemo(() => new LevelCollider(level, { doors }), [level, doors]);
  // Disposing frees only what is on the GPU, so the collider survives StrictMode's second run.
  useEffect(() => () => collider.dispose(), [collider]);
  return collider;
}

/**
 * The navmesh as recast-navigation's `NavMesh`: undefined until Recast has loaded, and destroyed after use. With
 * `doors`, its paths and crowds keep out of those that are shut.
 */
export function useDetour(
  navmesh: Navmesh,
  { doors }: { readonly doors?: LevelDoors } = {},
): NavMesh | undefined {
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
  const detour = made?.from === navmesh ? made.detour : undefined;
  useEffect(() => detour && doors?.blockDetour(detour, navmesh), [detour, navmesh, doors]);
  if (made?.from !== navmesh) return undefined;
  if (!made.detour) throw made.error;
  return made.detour;
}
