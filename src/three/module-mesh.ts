import {
  type BufferGeometry,
  InstancedBufferAttribute,
  InstancedMesh,
  type Intersection,
  type Material,
  type Raycaster,
  Sphere,
} from "three";

const MATRIX_SIZE = 16;
/** A sphere of this radius lies outside every view. */
const UNSEEN_RADIUS = Number.NEGATIVE_INFINITY;

/**
 * The instances of one module. While a `BatchedMesh` draws them, the renderer passes this mesh over. That is done
 * through its bounds, which leaves `visible` and `layers` to the game.
 */
export class ModuleMesh extends InstancedMesh {
  /** Its true bounds, while it is passed over. */
  #bounds: Sphere | null = null;

  constructor(geometry?: BufferGeometry, material?: Material | Material[], capacity = 0) {
    // Given a count, three.js would first write an identity matrix for each instance.
    super(geometry, material, 0);
    this.instanceMatrix = new InstancedBufferAttribute(new Float32Array(capacity * MATRIX_SIZE), MATRIX_SIZE);
  }

  get isPassedOver(): boolean {
    return this.boundingSphere?.radius === UNSEEN_RADIUS;
  }

  set isPassedOver(wanted: boolean) {
    if (wanted === this.isPassedOver) return;
    this.#bounds = null;
    this.boundingSphere = wanted ? new Sphere(undefined, UNSEEN_RADIUS) : null;
  }

  override raycast(raycaster: Raycaster, hits: Intersection[]): void {
    const unseen = this.isPassedOver ? this.boundingSphere : null;
    if (unseen) this.boundingSphere = this.#bounds;
    super.raycast(raycaster, hits);
    if (unseen) [this.#bounds, this.boundingSphere] = [this.boundingSphere, unseen];
  }

  override copy(source: this, recursive?: boolean): this {
    super.copy(source, recursive);
    this.isPassedOver = false;
    return this;
  }
}
