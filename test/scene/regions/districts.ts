import { ringStatistics } from "../../../src/generate/learn-table.ts";
import { generate } from "../../../src/index.ts";
import { categoriesOf, categoryOf } from "../../../src/scene/regions/categories.ts";
import { learnTable, locateRegions } from "../../../src/tools/index.ts";

const distance = (a, b) => a.reduce((sum, share, at) => sum + Math.abs(share - b[at]), 0) / 2;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const seedsTo = (count) => Array.from({ length: count }, (_, seed) => seed + 1);

/** A table that likes one category ten times as much as the others, and twice that again beside itself. */
export function favouring(favourite, kit) {
  const categories = categoriesOf(kit);
  const ring = (own) =>
    Object.fromEntries(
      categories.map((placed) => [placed, (own === favourite ? 10 : 1) * (placed === own ? 2 : 1)]),
    );
  return Object.fromEntries(categories.map((own) => [own, [ring(own), ring(own)]]));
}

/** The total variation distance between two regions' category frequencies, over all pairs and seeds. */
export async function contrastOf(kit, scene, seeds) {
  const [regionAt, categories] = [locateRegions(kit, scene), categoriesOf(kit)];
  const ofModule = new Map(
    kit.modules.map((module) => [module.name, categories.indexOf(categoryOf(module))]),
  );
  const [contrasts, levels] = [[], []];
  for (const seed of seedsTo(seeds)) {
    const { level } = await generate(kit, { ...scene, seed });
    const shares = scene.regions.map((_, region) => {
      const own = level.placements.filter(({ cell }) => regionAt(cell) === region);
      return categories.map(
        (_, category) => own.filter(({ module }) => ofModule.get(module) === category).length / own.length,
      );
    });
    contrasts.push(
      ...shares.flatMap((first, at) => shares.slice(at + 1).map((second) => distance(first, second))),
    );
    levels.push(level);
  }
  return { contrast: mean(contrasts), levels };
}

/** How far the ring statistics of levels lie from an example's: with static weights, and with a table learned from it. */
export async function errorsAgainst(example, seeds) {
  const { kit, size } = example;
  const wanted = ringStatistics(example);
  const errorWith = async (regions) => {
    const levels = await Promise.all(
      seedsTo(seeds).map((seed) => generate(kit, { size, seed: 1000 + seed, regions })),
    );
    return mean(levels.map(({ level }) => distance(ringStatistics(level), wanted) / 2));
  };
  return {
    plain: await errorWith([]),
    learned: await errorWith([{ name: "all", table: await learnTable(example) }]),
  };
}
