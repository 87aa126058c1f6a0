import {
  Box3,
  CustomBlending,
  DoubleSide,
  Mesh,
  OneFactor,
  OrthographicCamera,
  Scene,
  ShaderMaterial,
  type Texture,
  Vector3,
  Vector4,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import { boundsOfLevel, type Level, outlineOfCell, type Vec3 } from "../../index.ts";
import { LevelObject } from "../../three/index.ts";
import { allCells } from "../scene/cells.ts";
import type { WalkableCells } from "../scene/walkable-cells.ts";
import { geometryThrough, triangleFan } from "./cell-marks.tsx";

const PIXELS = 2048;

/**
 * GLSL that reads a texel of the mask. A point is inside a solid if more of the surfaces over it face up than down.
 * Houses are often hollow, so whatever is covered and has no floor to walk on counts as solid too.
 */
export const READ_CUT_MASK = /* glsl */ `
  const float HALF_COUNT = 0.5 / 255.0;
  bool isOverFloor(vec4 texel) {
    return texel.b > HALF_COUNT;
  }
  bool isSolid(vec4 texel) {
    return texel.r - (isOverFloor(texel) ? texel.g : 0.0) > HALF_COUNT;
  }
  bool isUnderFloor(vec4 texel) {
    return texel.a > HALF_COUNT && !isOverFloor(texel);
  }`;

/**
 * What lies over a horizontal cut, as a picture from above. Red counts the surfaces that face up, and green those that
 * face down. Blue marks the columns with a floor under the cut, and alpha those with a floor over it.
 * Unlike a stencil, it needs no closed meshes, and is drawn once for all views.
 */
export class CutMask {
  readonly #target = new WebGLRenderTarget(PIXELS, PIXELS, { depthBuffer: false });
  readonly #object = new LevelObject(undefined, { shadows: false, nodes: false });
  readonly #surfaces = countingMaterial(new Vector4(1, 0, 0, 0), new Vector4(0, 1, 0, 0));
  readonly #floorsUnder = countingMaterial(new Vector4(0, 0, 1, 0));
  readonly #floorsOver = countingMaterial(new Vector4(0, 0, 0, 1));

  get texture(): Texture {
    return this.#target.texture;
  }

  /** Returns the box that the picture covers. Without `walkable`, every column is taken to have a floor. */
  draw(renderer: WebGLRenderer, level: Level, height: number, walkable?: WalkableCells): Box3 {
    if (level !== this.#object.level) this.#object.update(level);
    for (const mesh of this.#object.children) if (mesh instanceof Mesh) mesh.material = this.#surfaces;
    const { min, max } = boundsOfLevel(level);
    const bounds = new Box3(new Vector3(...min), new Vector3(...max)).expandByObject(this.#object);

    const columns = (cells: readonly Vec3[], material: ShaderMaterial): Mesh => {
      const corners = cells.flatMap((cell) => triangleFan(outlineOfCell(level, cell)));
      return new Mesh(geometryThrough(corners.map(([x, , z]) => [x, bounds.max.y, z])), material);
    };
    const floors = (isUnder: boolean): Vec3[] | undefined =>
      walkable?.all.flatMap((floor) => (floor.height < height === isUnder ? [floor.cell] : []));
    const marks = [
      columns(floors(true) ?? allCells([level.size[0], 1, level.size[2]]), this.#floorsUnder),
      columns(floors(false) ?? [], this.#floorsOver),
    ];
    renderer.setRenderTarget(this.#target);
    renderer.render(new Scene().add(this.#object, ...marks), cameraAbove(bounds, height));
    renderer.setRenderTarget(null);
    for (const { geometry } of marks) geometry.dispose();
    return bounds;
  }

  dispose(): void {
    for (const resource of [this.#target, this.#object, this.#surfaces, this.#floorsUnder, this.#floorsOver])
      resource.dispose();
  }
}

/** It sees all of `bounds` down to `height`. */
function cameraAbove(bounds: Box3, height: number): OrthographicCamera {
  const { x, y, z } = bounds.getSize(new Vector3());
  const top = bounds.max.y + y;
  const camera = new OrthographicCamera(-x / 2, x / 2, z / 2, -z / 2, 0, top - height);
  bounds.getCenter(camera.position).setY(top);
  return camera.rotateX(-Math.PI / 2);
}

/** Adds one to the channels of `front` or of `back`, for each surface that is drawn. */
function countingMaterial(front: Vector4, back = front): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: "void main() {\n#include <begin_vertex>\n#include <project_vertex>\n}",
    fragmentShader:
      "uniform vec4 front, back; void main() { gl_FragColor = (gl_FrontFacing ? front : back) / 255.0; }",
    uniforms: { front: { value: front }, back: { value: back } },
    side: DoubleSide,
    depthTest: false,
    blending: CustomBlending,
    blendSrc: OneFactor,
    blendDst: OneFactor,
  });
}
