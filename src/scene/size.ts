import { overLimit } from "../errors/limits.ts";
import type { Vec3 } from "../topology/space.ts";

/** Why no level can have this size, or nothing if one can. */
export function sizeFault(size: Vec3): string | undefined {
  if (size.length !== 3 || !size.every((length) => Number.isInteger(length) && length > 0)) {
    return `The size ${size.join("×")} is impossible: it takes three whole numbers, each at least 1.`;
  }
  const excess = overLimit("cells", size[0] * size[1] * size[2]);
  return excess && `The size ${size.join("×")} is impossible. ${excess}`;
}
