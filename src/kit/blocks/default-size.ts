import { DOWN, UP, type Vec3 } from "../../topology/space.ts";
import { allowedAtBorder } from "../borders.ts";
import { compileKit } from "../compile.ts";
import type { Kit } from "../kit.ts";

/** Along x and z, in cells. */
const SIDE = 16;
const MAX_STOREYS = 8;
/** Beyond what the tallest module needs, if some can be repeated upwards, so that heights vary. */
const SPARE_STOREYS = 1;

/** A size in which every module has room between the ground and the sky. */
export function findDefaultSize(kit: Kit): Vec3 {
  const compiled = compileKit(kit);
  const { variants, rules } = compiled;
  /** For each variant, the fewest storeys from a border to it, its own included. */
  const storeysFrom = (border: number, towards: number): Map<number, number> => {
    const storeys = new Map(allowedAtBorder(compiled, kit.borders, border).map((variant) => [variant, 1]));
    for (const [from, count] of storeys)
      for (let to = 0; to < variants.length; to++)
        if (!storeys.has(to) && rules.allows(from, towards, to)) storeys.set(to, count + 1);
    return storeys;
  };
  const [fromGround, fromSky] = [storeysFrom(DOWN, UP), storeysFrom(UP, DOWN)];
  const solid = [...fromGround].filter(
    ([variant]) => variants[variant].module.mesh.length > 0 && fromSky.has(variant),
  );
  const needed = solid.reduce(
    (most, [variant, below]) => Math.max(most, below + (fromSky.get(variant) ?? 0) - 1),
    1,
  );
  const repeats = solid.some(([variant]) => rules.allows(variant, UP, variant));
  return [SIDE, Math.min(MAX_STOREYS, needed + (repeats ? SPARE_STOREYS : 0)), SIDE];
}
