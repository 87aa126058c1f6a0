// What each constraint means, written for a finished level from docs/constraints.md and from nothing in src/.
// A level is a list of { at, variant }, one for each cell that is not masked out.
import { INSIDE } from "../../../src/kit/kit.ts";
import { variantsOf } from "./toy-kit.ts";

const STEPS = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];
const same = (a, b) => a.every((value, axis) => value === b[axis]);
const wraps = (scene, axis) => scene.wrap?.includes("xyz"[axis]);
const fromEnd = (cell, size) => cell.map((at, axis) => (at < 0 ? size[axis] + at : at));

function moved(at, offset, scene) {
  return at.map((value, axis) => {
    const length = scene.size[axis];
    return wraps(scene, axis) ? (value + offset[axis] + 100 * length) % length : value + offset[axis];
  });
}

/** With the `level`, the edge follows its masks. */
function isIn(area, at, size, level?) {
  const around = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((z) => [at[0] + x, 0, at[2] + z]));
  const isInLevel = (cell) =>
    level
      ? level.some((own) => same(own.at, cell))
      : cell.every((value, axis) => value >= 0 && value < size[axis]);
  if (area === "edge") return at[1] === 0 && !around.every(isInLevel);
  if (area.cells) return area.cells.some((cell) => same(fromEnd(cell, size), at));
  const [from, to] = [fromEnd(area.from, size), fromEnd(area.to, size)];
  return at.every((value, axis) => (value - from[axis]) * (value - to[axis]) <= 0);
}

export function cellsOf({ size, constraints = [] }) {
  const cells = [];
  for (let y = 0; y < size[1]; y++)
    for (let z = 0; z < size[2]; z++) for (let x = 0; x < size[0]; x++) cells.push([x, y, z]);
  return cells.filter((at) => !constraints.some(({ type, area }) => type === "mask" && isIn(area, at, size)));
}

const covers = ({ module, tag }, { variant }) =>
  [module].flat().includes(variant.module.name) ||
  [tag].flat().some((name) => variant.module.tags.includes(name));
const anchors = (selector, cell) => covers(selector, cell) && cell.variant.part === 0;

function turned([x, y, z], { turns, mirrored }) {
  const across = mirrored ? -x : x;
  return [
    [across, y, z],
    [z, y, -across],
    [-across, y, -z],
    [-z, y, across],
  ][turns];
}

function boxOffsets({ from, to }) {
  const low = from.map((value, axis) => Math.min(value, to[axis]));
  const size = from.map((value, axis) => Math.abs(value - to[axis]) + 1);
  return cellsOf({ size }).map((cell) => cell.map((value, axis) => value + low[axis]));
}

function networkOf(spec, level, { beside }) {
  const selects = (spec.module ?? spec.tag) !== undefined;
  const carries = ({ variant }, face) =>
    variant.sockets[face] === "road" ||
    (variant.sockets[face] === INSIDE && Object.values(variant.module.sockets).includes("road"));
  const isNode = (cell) =>
    spec.over === "touch" ? covers(spec, cell) : STEPS.some((_, face) => carries(cell, face));
  const links = level.flatMap((cell) =>
    [0, 2, 4].flatMap((face) => {
      const other = beside(cell, STEPS[face]);
      const isLinked =
        other &&
        isNode(cell) &&
        isNode(other) &&
        (spec.over === "touch" || (carries(cell, face) && carries(other, face + 1)));
      return isLinked ? [[cell, other]] : [];
    }),
  );
  return { links, members: level.filter((cell) => (selects ? anchors(spec, cell) : isNode(cell))), selects };
}

function hangTogether(members, links) {
  const parents = new Map();
  const rootOf = (cell) => (parents.has(cell) ? rootOf(parents.get(cell)) : cell);
  for (const [a, b] of links) if (rootOf(a) !== rootOf(b)) parents.set(rootOf(b), rootOf(a));
  return new Set(members.map(rootOf)).size <= 1;
}

const MEANINGS = {
  mask: () => true,

  pin: (spec, level, { size }) =>
    level.some(
      (cell) =>
        same(cell.at, fromEnd(spec.cell, size)) &&
        anchors(spec, cell) &&
        (spec.turns === undefined || cell.variant.sameAs.includes(spec.turns)),
    ),

  position: (spec, level, { size }) =>
    level.every((cell) => {
      const inside = (area) => isIn(area, cell.at, size, level);
      if (!covers(spec, cell)) return !(spec.fill && inside(spec.fill));
      return (!spec.only || inside(spec.only)) && !(spec.never && inside(spec.never));
    }),

  count(spec, level, { size }) {
    const counts = new Map();
    for (const cell of level.filter(({ at }) => !spec.in || isIn(spec.in, at, size, level))) {
      const block = cell.at.map((value, axis) => Math.floor(value / (spec.per ?? size)[axis])).join();
      counts.set(block, (counts.get(block) ?? 0) + Number(anchors(spec, cell)));
    }
    return (counts.size > 0 ? [...counts.values()] : [0]).every(
      (count) => count >= (spec.min ?? 0) && count <= (spec.max ?? count),
    );
  },

  run: (spec, level, { beside }) =>
    (spec.along ?? ["x", "z"]).every((axis) =>
      level.every((start) => {
        const row = new Set();
        for (
          let cell = start;
          cell && covers(spec, cell) && !row.has(cell);
          cell = beside(cell, STEPS[2 * "xyz".indexOf(axis)])
        )
          row.add(cell);
        return row.size <= spec.max;
      }),
    ),

  distance(spec, level, scene) {
    const gap = (a, b, axis) => {
      const straight = Math.abs(a[axis] - b[axis]);
      return wraps(scene, axis) ? Math.min(straight, scene.size[axis] - straight) : straight;
    };
    const others = level.filter((cell) => anchors(spec.to ?? spec, cell));
    return level
      .filter((cell) => anchors(spec, cell))
      .every((cell) => {
        const nearest = Math.min(
          ...others
            .filter((other) => other !== cell)
            .map(({ at }) =>
              Math.sqrt([0, 1, 2].reduce((sum, axis) => sum + gap(at, cell.at, axis) ** 2, 0)),
            ),
        );
        return nearest >= (spec.min ?? 0) && nearest <= (spec.max ?? nearest);
      });
  },

  placing: (spec, level, { size, beside }) =>
    level
      .filter((cell) => anchors(spec, cell))
      .every((cell) => {
        const isTarget = (other) =>
          other !== undefined &&
          other !== cell &&
          (covers(spec, other) ? anchors : covers)(spec.forces ?? spec.bans, other);
        const there = spec.in
          ? level.filter(({ at }) => isIn(spec.in, at, size, level))
          : (spec.at ?? boxOffsets(spec.within)).map((offset) =>
              beside(cell, spec.turned ? turned(offset, cell.variant) : offset),
            );
        if (spec.bans) return !there.some(isTarget);
        return spec.at ? there.every(isTarget) : there.some(isTarget);
      }),

  connected(spec, level, scene) {
    const { members, links } = networkOf(spec, level, scene);
    return hangTogether(members, links);
  },

  loops(spec, level, scene) {
    const { members, links } = networkOf(spec, level, scene);
    return (
      hangTogether(members, links) &&
      links.every((_, lost) => hangTogether(members, links.toSpliced(lost, 1)))
    );
  },

  "no-loops"(spec, level, scene) {
    const { links, selects } = networkOf(spec, level, scene);
    const own = links.filter((link) => !selects || link.every((cell) => covers(spec, cell)));
    return own.every((link, index) => !hangTogether(link, own.slice(0, index)));
  },

  path(spec, level, scene) {
    const { members, links } = networkOf(spec, level, scene);
    const linksAt = (cell) => links.flat().filter((end) => end === cell).length;
    const exitsOf = ({ variant }) => variant.sockets.filter((socket) => socket === "road").length;
    const ends = members.filter((cell) => linksAt(cell) < 2);
    const lies = (cell, area) => !area || isIn(area, cell.at, scene.size, level);
    const runs = (from, to) => lies(from, spec.from) && lies(to, spec.to);
    return (
      members.length >= (spec.min ?? 2) &&
      members.length <= (spec.max ?? members.length) &&
      members.every((cell) => exitsOf(cell) <= 2) &&
      hangTogether(members, links) &&
      (spec.loop
        ? ends.length === 0
        : ends.length === 2 && (runs(ends[0], ends[1]) || runs(ends[1], ends[0])))
    );
  },

  symmetry({ kind }, level, { size, beside }) {
    const signs = [kind === "mirror-z" ? 1 : -1, 1, kind === "mirror-x" ? 1 : -1];
    return level.every((cell) => {
      const twin = beside(
        cell,
        cell.at.map((value, axis) => (signs[axis] < 0 ? size[axis] - 1 - 2 * value : 0)),
      );
      const [own, other] = [cell.variant, twin?.variant];
      return (
        !twin ||
        (own.module === other.module &&
          own.offset.every((value, axis) => value * signs[axis] === other.offset[axis]) &&
          own.sockets.every(
            (socket, face) => socket === other.sockets[signs[face >> 1] < 0 ? face ^ 1 : face],
          ))
      );
    });
  },
};

/** Whether a level keeps each of a scene's constraints. */
export function holds(scene, level) {
  const byPlace = new Map(level.map((cell) => [cell.at.join(), cell]));
  const beside = ({ at }, offset) => byPlace.get(moved(at, offset, scene).join());
  return scene.constraints.every((spec) => MEANINGS[spec.type](spec, level, { ...scene, beside }));
}

/** Every level whose sockets fit, or undefined if there are more than `most`. */
export function everyLevel(kit, scene, most) {
  const [cells, variants, levels] = [cellsOf(scene), variantsOf(kit), []];
  const neighbours = cells.map((at) =>
    STEPS.map((step) => cells.findIndex((other) => same(other, moved(at, step, scene)))),
  );
  const fits = (own, face, other) =>
    own.sockets[face] === INSIDE
      ? other.module === own.module &&
        other.sameAs === own.sameAs &&
        same(
          other.offset,
          own.offset.map((value, axis) => value + STEPS[face][axis]),
        )
      : own.sockets[face] === other.sockets[face ^ 1];
  const extend = (chosen) => {
    if (chosen.length === cells.length)
      return levels.push(chosen.map((variant, cell) => ({ at: cells[cell], variant })));
    for (const variant of variants) {
      const next = [...chosen, variant];
      const isGood = neighbours[chosen.length].every((other, face) =>
        other < 0
          ? variant.sockets[face] !== INSIDE
          : other >= next.length || fits(variant, face, next[other]),
      );
      if (isGood && levels.length <= most) extend(next);
    }
  };
  extend([]);
  return levels.length > most ? undefined : levels;
}

export function placementsOf(level) {
  return level.flatMap(({ at, variant: { module, part, turns, mirrored } }) =>
    part > 0 ? [] : [{ cell: at, module: module.name, turns, mirrored }],
  );
}

export function levelFrom(kit, scene, placements) {
  return placements.flatMap(({ cell, module, turns, mirrored }) =>
    variantsOf(kit)
      .filter(
        (variant) =>
          variant.module.name === module && variant.turns === turns && variant.mirrored === mirrored,
      )
      .map((variant) => ({ at: moved(cell, variant.offset, scene), variant })),
  );
}
