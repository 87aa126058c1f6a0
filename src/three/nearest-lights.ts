import { type Camera, type Light, LOD, type Object3D, Vector3 } from "three";
import { groupBy } from "../util/grouping.ts";

/**
 * Lets only the lights nearest to the camera shine. three.js puts every light into every shader, so a few hundred
 * would not even compile. The number of each kind stays the same as the camera moves, so no shader is compiled again.
 *
 * It is an LOD because the renderer gives those the camera before it collects the lights that come after them.
 */
export class NearestLights extends LOD {
  readonly #limit: number;
  readonly #eye = new Vector3();
  #crowdedKinds: Light[][] = [];
  /** A light is switched off by its layers, which leaves `visible` to the game. These are the layers that it had. */
  readonly #switchedOff = new Map<Light, number>();

  /** `limit` applies to each kind of light. */
  constructor(limit = Number.POSITIVE_INFINITY) {
    super();
    this.#limit = limit;
    this.layers.enableAll();
  }

  setLights(lights: readonly Light[]): void {
    for (const light of this.#switchedOff.keys()) this.#switch(light, true);
    const kinds = [...groupBy(lights, ({ type }) => type).values()];
    this.#crowdedKinds = kinds.filter((kind) => kind.length > this.#limit);
    this.#choose();
  }

  override update(camera: Camera): void {
    this.#eye.setFromMatrixPosition(camera.matrixWorld);
    this.#choose();
  }

  #choose(): void {
    const place = new Vector3();
    const distanceTo = (light: Light): number =>
      isShown(light)
        ? place.setFromMatrixPosition(light.matrixWorld).distanceToSquared(this.#eye)
        : Number.MAX_VALUE;
    for (const kind of this.#crowdedKinds) {
      const ranked = kind.map((light) => ({ light, distance: distanceTo(light) }));
      ranked.sort((a, b) => a.distance - b.distance);
      for (const [rank, { light }] of ranked.entries()) this.#switch(light, rank < this.#limit);
    }
  }

  #switch(light: Light, isOn: boolean): void {
    const layers = this.#switchedOff.get(light);
    if (isOn && layers !== undefined) {
      light.layers.mask = layers;
      this.#switchedOff.delete(light);
    } else if (!isOn && layers === undefined) {
      this.#switchedOff.set(light, light.layers.mask);
      light.layers.disableAll();
    }
  }
}

function isShown({ visible, parent }: Object3D): boolean {
  return visible && (parent === null || isShown(parent));
}
