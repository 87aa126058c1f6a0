import type { Vec3 } from "../../../topology/space.ts";

/** Gives out names that no engine changes, and that differ even where case is ignored. */
export class UniqueNames {
  readonly #uses = new Map<string, number>();

  has(name: string): boolean {
    return this.#uses.has(name.toLowerCase());
  }

  /** `wanted` in ASCII letters, digits and "_". The second to ask for a name gets "_n2" after it. */
  take(wanted: string): string {
    const name = wanted.normalize("NFD").replaceAll(/\p{M}/gu, "").replaceAll(/\W+/g, "_");
    const uses = (this.#uses.get(name.toLowerCase()) ?? 0) + 1;
    this.#uses.set(name.toLowerCase(), uses);
    return uses === 1 ? name : this.take(`${name}_n${uses}`);
  }

  /**
   * Such as "wall_3x0x4". Godot skips digits and "_" when it looks for a suffix, so it would make a vehicle's wheel of
   * "cart_wheel_3_0_4".
   */
  takeInCell(name: string, cell: Vec3): string {
    return this.take(`${name}_${cell.join("x")}`);
  }
}
