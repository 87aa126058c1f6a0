import { useThree } from "@react-three/fiber";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { Color, type Mesh, ShaderMaterial } from "three";
import type { Level } from "../../index.ts";
import { COLOURS } from "../colours.ts";
import { useWalkableCells } from "../state/walkable.ts";
import { CutMask, READ_CUT_MASK } from "./cut-mask.ts";
import { useDisposable } from "./use-disposable.ts";

/** The lines of hatching across one cell. */
const HATCHES_PER_CELL = 3;

const VERTEX_SHADER = /* glsl */ `
  varying vec2 vUv;
  varying float vHatch;
  uniform float hatchSpacing;
  void main() {
    vec4 world = modelMatrix * vec4(position, 1.0);
    vUv = uv;
    vHatch = (world.x + world.z) / hatchSpacing;
    gl_Position = projectionMatrix * viewMatrix * world;
  }`;

const FRAGMENT_SHADER = /* glsl */ `
  varying vec2 vUv;
  varying float vHatch;
  uniform sampler2D mask;
  uniform vec3 building;
  uniform vec3 terrace;
  ${READ_CUT_MASK}
  void main() {
    vec4 texel = texture2D(mask, vUv);
    float line = 1.0 - smoothstep(0.08, 0.08 + fwidth(vHatch), abs(fract(vHatch) - 0.5));
    if (!isSolid(texel)) discard;
    gl_FragColor = vec4((isUnderFloor(texel) ? terrace : building) * (1.0 + 0.9 * line), 1.0);
    #include <colorspace_fragment>
  }`;

/** Hatches what is solid where a level is cut at `height`, as an architect's section does. */
export function CutFace({ level, height }: { readonly level: Level; readonly height: number }): ReactNode {
  const { gl, invalidate } = useThree();
  const walkable = useWalkableCells();
  const face = useRef<Mesh>(null);
  const mask = useDisposable(() => new CutMask(), []);
  const hatchSpacing = level.kit.cellSize[0] / HATCHES_PER_CELL;
  const material = useDisposable(
    () =>
      new ShaderMaterial({
        vertexShader: VERTEX_SHADER,
        fragmentShader: FRAGMENT_SHADER,
        // Otherwise the clipped edges of the walls inside a solid would show through.
        polygonOffset: true,
        polygonOffsetFactor: -2,
        uniforms: {
          mask: { value: mask.texture },
          hatchSpacing: { value: hatchSpacing },
          building: { value: new Color(COLOURS.cutBuilding) },
          terrace: { value: new Color(COLOURS.cutTerrace) },
        },
      }),
    [mask, hatchSpacing],
  );
  useLayoutEffect(() => {
    const { min, max } = mask.draw(gl, level, height, walkable);
    face.current?.position.set((min.x + max.x) / 2, height, (min.z + max.z) / 2);
    face.current?.scale.set(max.x - min.x, max.z - min.z, 1);
    invalidate();
  }, [mask, gl, level, height, walkable, invalidate]);
  return (
    <mesh ref={face} material={material} rotation-x={-Math.PI / 2}>
      <planeGeometry />
    </mesh>
  );
}
