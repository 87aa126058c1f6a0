import { overLimit } from "../errors/limits.ts";
import { checkMemory } from "../errors/memory.ts";
import type { Vec3 } from "../topology/space.ts";
import type { SceneSettings } from "./scene.ts";

/** About the least heap that a cell takes in Node: for its placement, and for that with a floor plan and a navmesh. */
const BYTES_PER_CELL = { plain: 168, withRequirements: 600 };

/** The scene with a size that generating keeps. */
export function withSize<Settings extends Partial<SceneSettings>>(scene: Settings, size: Vec3): Settings {
  const changed = { ...scene, size };
  Reflect.deleteProperty(changed, "pickedSize");
  return changed;
}

/** Throws an `InputError` if a level of this many cells cannot fit in the process's memory. */
export function checkLevelMemory({ size, requirements = [] }: SceneSettings, cells: number): void {
  const bytesPerCell = requirements.length > 0 ? BYTES_PER_CELL.withRequirements : BYTES_PER_CELL.plain;
  checkMemory(`The size ${size.join("×")}`, cells * bytesPerCell);
}

/** Why no level can have this size, or nothing if one can. */
export function sizeFault(size: Vec3): string | undefined {
  if (size.length !== 3 || !size.every((length) => Number.isInteger(length) && length > 0)) {
    return `The size ${size.join("×")} is impossible: it takes three whole numbers, each at least 1.`;
  }
  const excess = overLimit("cells", size[0] * size[1] * size[2]);
  return excess && `The size ${size.join("×")} is impossible. ${excess}`;
}
