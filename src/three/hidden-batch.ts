import { BatchedMesh, type BufferAttribute, type Material } from "three";

/**
 * A batch that only renderers notice. It doubles other meshes, so rays, walks of the scene and exporters must meet
 * those and not this.
 */
export class HiddenBatch extends BatchedMesh {
  /** Set if the game has hidden it. */
  isSwitchedOff = false;

  constructor(instances: number, vertices: number, indices: number, material: Material) {
    super(instances, vertices, indices, material);
    // Renderers leave an object out only if this is false, and `GLTFExporter` unless it is true.
    Object.defineProperty(this, "visible", {
      get: () => (this.isSwitchedOff ? false : null),
      set: (visible) => {
        this.isSwitchedOff = visible === false;
      },
    });
  }

  /** Call it when the batch is filled. Outside its draws, code that takes it for a mesh then finds no vertices. */
  hideVertices(): void {
    this.#countVertices(false);
  }

  override raycast(): void {}

  override traverse(): void {}

  override traverseVisible(): void {}

  override onBeforeRender(...frame: Parameters<BatchedMesh["onBeforeRender"]>): void {
    this.#countVertices(true);
    super.onBeforeRender(...frame);
  }

  override onBeforeShadow(...frame: Parameters<BatchedMesh["onBeforeShadow"]>): void {
    this.#countVertices(true);
    super.onBeforeShadow(...frame);
  }

  override onAfterRender(): void {
    this.hideVertices();
  }

  override onAfterShadow(): void {
    this.hideVertices();
  }

  #countVertices(areCounted: boolean): void {
    for (const attribute of Object.values(this.geometry.attributes) as BufferAttribute[])
      Object.assign(attribute, { count: areCounted ? attribute.array.length / attribute.itemSize : 0 });
  }
}
