import fc from "fast-check";
import { CELL_ORDERS, Random, RECOVERIES, Rules, VARIANT_CHOICES } from "../../src/solver/index.ts";
import { Grid } from "../../src/topology/grid.ts";

export function randomRules(seed, variants, density) {
  const random = new Random(seed);
  const rules = new Rules(
    Array.from({ length: variants }, () => random.below(4)),
    6,
  );
  for (const label of [0, 2, 4])
    for (let a = 0; a < variants; a++)
      for (let b = 0; b < variants; b++) if (random.next() < density) rules.allow(a, label, b);
  return rules;
}

/** Everything fits everything. */
export function freeRules(weights) {
  return rulesWhere(weights, () => true);
}

export function rulesWhere(weights, fits) {
  const rules = new Rules(weights, 6);
  for (const label of [0, 2, 4])
    for (let a = 0; a < weights.length; a++)
      for (let b = 0; b < weights.length; b++) if (fits(a, b, label)) rules.allow(a, label, b);
  return rules;
}

/** Neighbours differ. With three colours, propagation sees little and the search often has to recover. */
export const colouring = (colours) => rulesWhere(Array(colours).fill(1), (a, b) => a !== b);

/** Some of the 625 square tiles with one of five colours on each side. Equal colours fit. */
export function wangTiles(seed, count) {
  const tiles = new Random(seed).shuffle([...Array(625).keys()]).slice(0, count);
  const colour = (variant, label) => Math.floor(tiles[variant] / 5 ** (label > 3 ? label - 2 : label)) % 5;
  return rulesWhere(Array(count).fill(1), (a, b, label) => colour(a, label) === colour(b, label + 1));
}

// Each constraint also has `holds`, which judges a finished level without the solver.

export const only = (cell, variants) => ({
  start: (domains) => void domains.restrict(cell, domains.sets.of(variants)),
  holds: (level) => level[cell] < 0 || variants.includes(level[cell]),
});

/** Keeps its counts through `changed`, and fails without blaming a cell. */
export const countOf = (variant, min, max) => ({
  start(domains) {
    const { sets, topology } = domains;
    const wanted = sets.of([variant]);
    let [certain, possible] = [0, 0];
    const countDomain = (domain, change) => {
      if (domain === wanted) certain += change;
      if (sets.has(domain, variant)) possible += change;
    };
    for (let cell = 0; cell < topology.cellCount; cell++) countDomain(domains.get(cell), 1);
    return {
      changed(_, before, after) {
        countDomain(before, -1);
        countDomain(after, 1);
      },
      propagate() {
        if (certain > max || possible < min) return false;
        for (let cell = 0; cell < topology.cellCount && certain === max && possible > max; cell++)
          if (domains.get(cell) !== wanted) domains.restrict(cell, sets.complement(wanted));
        return true;
      },
    };
  },
  holds(level) {
    const count = level.filter((at) => at === variant).length;
    return count >= min && count <= max;
  },
});

/** The level reads the same backwards. Looks only at cells that changed, and drops them when it fails. */
export const palindrome = {
  start(domains) {
    const last = domains.topology.cellCount - 1;
    const dirty = Array.from({ length: last + 1 }, (_, cell) => cell);
    return {
      changed: (cell) => void dirty.push(cell, last - cell),
      partners: (cell) => [last - cell],
      propagate: () =>
        dirty
          .splice(0)
          .every((cell) => domains.get(cell) === 0 || domains.restrict(last - cell, domains.get(cell))),
    };
  },
  holds: (level) =>
    level.every((variant, cell) => variant < 0 || level.at(-1 - cell) < 0 || variant === level.at(-1 - cell)),
};

/** Whether `variant` at `cell` agrees with each neighbour that has one. */
export function fitsAt({ topology, rules }, level, cell, variant) {
  for (let edge = topology.firstEdge[cell]; edge < topology.firstEdge[cell + 1]; edge++) {
    const target = topology.edgeTarget[edge];
    const other = target === cell ? variant : level[target];
    if (other >= 0 && !rules.allows(variant, topology.edgeLabel[edge], other)) return false;
  }
  return true;
}

export function isValid(problem, level, { holes = false } = {}) {
  const cellIsValid = (variant, cell) => {
    if (problem.topology.masked?.[cell]) return variant < 0;
    return variant < 0 ? holes : fitsAt(problem, level, cell, variant);
  };
  return level.every(cellIsValid) && (problem.constraints ?? []).every(({ holds }) => holds(level));
}

export function existsByBruteForce(
  problem,
  level = new Int32Array(problem.topology.cellCount).fill(-1),
  cell = 0,
) {
  if (cell === level.length) return isValid(problem, level);
  if (problem.topology.masked?.[cell]) return existsByBruteForce(problem, level, cell + 1);
  for (let variant = 0; variant < problem.rules.variantCount; variant++) {
    if (!fitsAt(problem, level, cell, variant)) continue;
    level[cell] = variant;
    if (existsByBruteForce(problem, level, cell + 1)) return true;
    level[cell] = -1;
  }
  return false;
}

export const anySettings = fc.record({
  seed: fc.nat(),
  cellOrder: fc.constantFrom(...CELL_ORDERS),
  variantChoice: fc.constantFrom(...VARIANT_CHOICES),
  recovery: fc.constantFrom(...RECOVERIES),
  backtracks: fc.nat(4),
  blockCells: fc.integer({ min: 1, max: 40 }),
});

export const anyProblem = (sizes, { variants = 4, propagators = true } = {}) =>
  fc.tuple(fc.constantFrom(...sizes), fc.integer()).map(([size, seed]) => {
    const random = new Random(seed);
    const sometimes = (chance) => random.next() < chance;
    const count = random.between(1, variants);
    const maskedShare = sometimes(0.2) ? 0.2 : 0;
    const topology = new Grid(size, {
      wrap: [sometimes(0.3), sometimes(0.1), sometimes(0.3)],
      isMasked: () => sometimes(maskedShare),
    });
    const constraints = Array.from({ length: random.below(3) }, () =>
      only(random.below(topology.cellCount), [random.below(count), random.below(count)]),
    );
    if (propagators && sometimes(0.4)) {
      const min = random.below(topology.cellCount / 2);
      constraints.push(countOf(random.below(count), min, min + random.below(topology.cellCount / 3)));
    }
    if (propagators && sometimes(0.2)) constraints.push(palindrome);
    return { topology, rules: randomRules(seed + 1, count, 0.35 + 0.45 * random.next()), constraints };
  });
