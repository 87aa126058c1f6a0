import { addAfterEffect, useThree } from "@react-three/fiber";
import { type ReactNode, useEffect } from "react";
import { create } from "zustand";

/** What the latest frame took. */
export const useRenderCounts = create(() => ({ calls: 0, triangles: 0, geometries: 0, textures: 0 }));

export function CountRenders(): ReactNode {
  const { info } = useThree((state) => state.gl);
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
