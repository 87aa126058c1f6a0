import { useThree } from "@react-three/fiber";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import type { Mesh } from "three";
import type { Level } from "../../index.ts";
import { useWalkableCells } from "../state/walkable.ts";
import { CutMask } from "./cut-mask.ts";
import { createCutFaceMaterial, HATCHING } from "./hatching.ts";
import { useDisposable } from "./use-disposable.ts";

/** The lines of hatching across one cell. */
const HATCHES_PER_CELL = 3;

/** Hatches what is solid where a level is cut at `height`, as an architect's section does. */
export function CutFace({ level, height }: { readonly level: Level; readonly height: number }): ReactNode {
  const { gl, invalidate } = useThree();
  const walkable = useWalkableCells();
  const face = useRef<Mesh>(null);
  const mask = useDisposable(() => new CutMask(), []);
  const material = useDisposable(createCutFaceMaterial, []);
  useLayoutEffect(() => {
    const { min, max } = mask.draw(gl, level, height, walkable);
    const [width, depth] = [max.x - min.x, max.z - min.z];
    HATCHING.cutMask.value = mask.texture;
    HATCHING.cutMaskBounds.value.set(min.x, min.z, width, depth);
    HATCHING.hatchSpacing.value = level.kit.cellSize[0] / HATCHES_PER_CELL;
    face.current?.position.set(min.x + width / 2, height, min.z + depth / 2);
    face.current?.scale.set(width, depth, 1);
    invalidate();
  }, [mask, gl, level, height, walkable, invalidate]);
  return (
    <mesh ref={face} material={material} rotation-x={-Math.PI / 2}>
      <planeGeometry />
    </mesh>
  );
}
