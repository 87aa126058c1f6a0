import { useMemo } from "react";
import { Box3, Vector3 } from "three";
import { boundsOfLevel, type Level, type LevelCells, levelOf } from "../../index.ts";
import { useReplay } from "../actions/replaying.ts";
import { cutHeight } from "../scene/storeys.ts";
import { useProject } from "../state/project-store.ts";
import { useView } from "../state/view-store.ts";

export function useSpace(): LevelCells {
  const { kit, scene } = useProject();
  const replayed = useReplay(({ recording }) => recording?.result);
  const { size } = replayed && !replayed.failure ? replayed.level : scene;
  const { topology } = scene;
  return useMemo(() => ({ kit, size, topology }), [kit, size, topology]);
}

/** The project's level, or the solver's while it is watched. */
export function useWholeLevel(): Level {
  const space = useSpace();
  const own = useProject().scene.placements;
  const placements = useReplay(({ frame }) => frame?.placements) ?? own;
  return useMemo(() => levelOf(space.kit, { ...space, placements }), [space, placements]);
}

function useCutStorey(): number | undefined {
  return useView((view) => (view.isWalking ? undefined : view.storey));
}

/** The same, without the storeys that are cut away. */
export function useShownLevel(): Level {
  const [level, storey] = [useWholeLevel(), useCutStorey()];
  return useMemo(
    () =>
      storey === undefined
        ? level
        : { ...level, placements: level.placements.filter(({ cell }) => cell[1] <= storey) },
    [level, storey],
  );
}

/** In metres. Undefined if nothing is cut away, or if the level's storeys are not flat. */
export function useCutHeight(): number | undefined {
  const [{ kit, topology }, storey] = [useSpace(), useCutStorey()];
  return storey === undefined || topology ? undefined : cutHeight(kit, storey);
}

/** The level's bounds. It returns the same object while they are equal, so that the camera stays put. */
export function useBounds(space: LevelCells): Box3 {
  const boundsJson = useMemo(() => JSON.stringify(boundsOfLevel(space)), [space]);
  return useMemo(() => {
    const { min, max } = JSON.parse(boundsJson);
    return new Box3(new Vector3(...min), new Vector3(...max));
  }, [boundsJson]);
}
