import { InputError } from "../errors/input-error.ts";
import { allowedAtBorder } from "../kit/borders.ts";
import { type CompiledKit, compileKit } from "../kit/compile.ts";
import type { Kit } from "../kit/kit.ts";
import { type Example, type Label, UNKNOWN } from "../kit/learning/example.ts";
import { type LearnOptions, learnPatterns, openEdgeModes } from "../kit/learning/learn.ts";
import { patternKit } from "../kit/learning/pattern-kit.ts";
import { compose, type Orientation, orientPoint } from "../kit/orientation.ts";
import { Grid } from "../topology/grid.ts";
import { FACES } from "../topology/space.ts";
import { isBox } from "./cells.ts";
import { type Level, toVariants } from "./placements.ts";

/**
 * A kit that makes levels like this one: the same meshes, as often and with the same neighbours. Each of its
 * modules is tagged with the name of the module that it shows.
 *
 * @example
 * const learned = learnKit(level);
 * const similar = await generate(learned, { size: [30, 1, 30] });
 */
export function learnKit(level: Level, { n = 1, symmetry = 8, wrapInput }: LearnOptions = {}): Kit {
  const { kit, size, placements } = level;
  if (!isBox(level)) throw new InputError("Rules can be learned only from a level on the plain grid.");
  const compiled = compileKit(kit);
  const grid = new Grid(size, { wrap: [wrapInput ?? false, false, wrapInput ?? false] });
  const { variants, faults } = toVariants(
    compiled,
    grid,
    placements.filter(({ fallback }) => !fallback),
  );
  if (faults.length > 0) throw new InputError(`Cannot learn from this level: ${faults[0].message}`);

  const example: Example = {
    size,
    cells: variants,
    labels: compiled.variants.map(({ module, turns, mirrored, part }): Label => {
      const { name, tags, category, mesh, collision, nodes, extras, data } = module;
      const shown =
        part === 0
          ? { tags: [...new Set([...tags, name])], mesh, collision, nodes, extras, data }
          : { tags: [], mesh: [] };
      return { name, category, orientation: { turns, mirrored }, ...shown };
    }),
    orient: (variant, orientation) => orientVariant(compiled, variant, orientation),
  };
  const atBorder = FACES.map((_, face) => new Set(allowedAtBorder(compiled, kit.borders, face)));
  const learned = patternKit(learnPatterns(example, n, symmetry, openEdgeModes(wrapInput)), {
    name: kit.name,
    cellSize: kit.cellSize,
    agent: kit.agent,
    defaultSize: size,
    labelOf: ({ window }) => example.labels[window[0]],
    placeOf: ({ window }, face) => (atBorder[face].has(window[0]) ? "anywhere" : "inner"),
  });
  return { ...learned, files: kit.files, warnings: kit.warnings };
}

/** What a variant becomes when the level is oriented. UNKNOWN if the kit does not let its module stand that way. */
function orientVariant(
  { variants, variantOf }: CompiledKit,
  index: number,
  orientation: Orientation,
): number {
  const variant = variants[index];
  const anchor = variantOf(variant.module.name, compose(variant, orientation));
  if (anchor < 0) return UNKNOWN;
  const wanted = orientPoint(variant.offset, orientation);
  return variants.findIndex(
    ({ offset }, other) => other >= anchor && offset.every((at, axis) => at === wanted[axis]),
  );
}
