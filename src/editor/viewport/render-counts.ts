import { addAfterEffect, useThree } from "@react-three/fiber";
import { type ReactNode, useEffect } from "react";
import { create } from "zustand";

/** The renderer's counts for the latest frame, without the shadow pass. */
export const useRenderCounts = create(() => ({ calls: 0, triangles: 0, geometries: 0, textures: 0 }));

export function CountRenders(): ReactNode {
  const { info, shadowMap } = useThree((state) => state.gl);
  useEffect(() => {
    // Shadows are drawn only after a change, so counting them would give one view different counts.
    const { render } = shadowMap;
    shadowMap.render = (...scene) => {
      render.apply(shadowMap, scene);
      info.reset();
    };
    return () => {
      shadowMap.render = render;
    };
  }, [info, shadowMap]);
  useEffect(
    () =>
      addAfterEffect(() => {
        const { calls, triangles } = info.render;
        const counts = {
          calls,
          triangles,
          geometries: info.memory.geometries,
          textures: info.memory.textures,
        };
        if (JSON.stringify(counts) !== JSON.stringify(useRenderCounts.getState()))
          useRenderCounts.setState(counts);
      }),
    [info],
  );
  return null;
}
