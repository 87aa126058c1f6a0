import type { Kit } from "../../index.ts";

const bareKits = new WeakMap<Kit, Kit>();

/** For showing modules by their own meshes. A level would build walls or houses all round a lone cell. */
export function withoutParts(kit: Kit): Kit {
  if (!kit.parts && !kit.buildings) return kit;
  const bare = bareKits.get(kit) ?? { ...kit, parts: undefined, buildings: undefined };
  bareKits.set(kit, bare);
  return bare;
}
