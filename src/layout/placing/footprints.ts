import type { Vec2 } from "../../level/room-graph.ts";
import type { Random } from "../../solver/random.ts";
import { FACE_STEPS, SIDES, type Vec3 } from "../../topology/space.ts";
import type { GraphRoom } from "../graph/indexed-graph.ts";
import type { KitFacts } from "../kit/kit-facts.ts";

/** A rectangle that a room can take. */
export interface Footprint {
  readonly width: number;
  readonly depth: number;
  /** Against one that is closer to what is wanted. */
  readonly cost: number;
  /** For a room that is one module, its cells from the corner. Those without a variant lie before its openings. */
  readonly parts?: readonly { readonly offset: Vec3; readonly variant?: number }[];
}

/** The cost of the smallest size that a room may have. */
const SMALLEST_COST = 5;

/** The size that a room aims for: within its range or about `side`, and with enough wall for its doors. */
export function chooseSize(room: GraphRoom, side: number, hasThickWalls: boolean, random: Random): Vec2 {
  const { size, links, markers } = room;
  if (size) return [random.between(size.min[0], size.max[0]), random.between(size.min[1], size.max[1])];
  const needed = Math.max(
    Math.min(side, 2),
    Math.ceil((links.length * (hasThickWalls ? 3 : 2)) / 4),
    Math.ceil(Math.sqrt(markers.length)),
    sideForLinks(room),
  );
  const shorter = Math.max(needed, side - random.below(2));
  const longer = Math.max(shorter, side + random.between(links.length > 1 ? 0 : -1, side > 2 ? 1 : 0));
  return random.next() < 0.5 ? [shorter, longer] : [longer, shorter];
}

export function listFootprints(
  room: GraphRoom,
  [width, depth]: Vec2,
  facts: KitFacts,
  isOnAxis: boolean,
): Footprint[] {
  if (room.spec.module !== undefined) return moduleFootprints(room.spec.module, facts);
  const least = Math.min(width, depth, Math.max(2, Math.ceil(room.links.length / 2), sideForLinks(room)));
  const { min, max } = room.size ?? { min: [least, least], max: [Infinity, Infinity] };
  const all = [
    { width, depth, cost: 0 },
    { width: depth, depth: width, cost: 0 },
    { width: min[0], depth: min[1], cost: SMALLEST_COST },
    // A room on the axis of a symmetry needs sides that are as odd or even as the level's.
    ...(isOnAxis
      ? [
          { width: width + 1, depth, cost: 0 },
          { width, depth: depth + 1, cost: 0 },
          { width: width + 1, depth: depth + 1, cost: 0 },
        ]
          .flatMap((own) => [
            own,
            { width: own.width - 2, depth: own.depth },
            { width: own.width, depth: own.depth - 2 },
            { width: own.width - 2, depth: own.depth - 2 },
          ])
          .map((own) => ({ ...own, cost: 1 }))
      : []),
  ];
  return all.filter(
    (own, index) =>
      all.findIndex((other) => other.width === own.width && other.depth === own.depth) === index &&
      [own.width, own.depth].every((length, axis) => length >= min[axis] && length <= max[axis]),
  );
}

/** A room that is no wider than its links would look like a part of them. */
function sideForLinks({ links }: GraphRoom): number {
  return Math.max(1, ...links.map(({ spec: { width = 1 } }) => (width > 1 ? width + 2 : 1)));
}

/** An opening that cannot face a solid module gets a cell of floor before it, so that it need not have a link. */
function moduleFootprints(name: string, facts: KitFacts): Footprint[] {
  const { variants, rules } = facts.compiled;
  // Only what can stand beside its like fills space. A stairwell has no floor either.
  const solid = [...variants.keys()].filter(
    (own) => facts.hasNoFloor(own) && SIDES.every((face) => rules.allows(own, face, own)),
  );
  const anchors = [...variants.keys()].filter(
    (at) => variants[at].module.name === name && variants[at].part === 0,
  );
  return anchors.map((anchor) => {
    const own = [...variants.keys()].filter((variant) => variant - variants[variant].part === anchor);
    const cells = new Map<string, { offset: Vec3; variant?: number }>();
    for (const variant of own)
      cells.set(`${variants[variant].offset}`, { offset: variants[variant].offset, variant });
    for (const variant of own.filter((part) => variants[part].offset[1] === 0)) {
      const [x, , z] = variants[variant].offset;
      for (const face of SIDES) {
        const offset: Vec3 = [x + FACE_STEPS[face][0], 0, z + FACE_STEPS[face][2]];
        const isOpen = (facts.openSides[variant] & (1 << face)) !== 0;
        const needsFloor = solid.length > 0 && !solid.some((other) => rules.allows(variant, face, other));
        if (isOpen && needsFloor && !cells.has(`${offset}`)) cells.set(`${offset}`, { offset });
      }
    }
    const [xs, zs] = [0, 2].map((axis) => [...cells.values()].map(({ offset }) => offset[axis]));
    const [left, top] = [Math.min(...xs), Math.min(...zs)];
    const parts = [...cells.values()].map(({ offset: [x, y, z], variant }) => ({
      offset: [x - left, y, z - top] as const,
      variant,
    }));
    return { width: Math.max(...xs) - left + 1, depth: Math.max(...zs) - top + 1, cost: 0, parts };
  });
}
