import { check } from "../../../src/index.ts";
import { compileKit } from "../../../src/tools/index.ts";
import { extent } from "../../io/fixtures/measure.ts";

/** What a scene and its kit mean, in terms that no release may change. Derived sockets' names are not among them. */
export async function meaningOf({ kit, scene }) {
  const { variants, rules } = compileKit(kit);
  const pairsOf = (module) => {
    let pairs = 0;
    for (const [from, variant] of variants.entries())
      for (let label = 0; label < rules.labelCount && variant.module === module; label++)
        pairs += variants.filter((_, to) => rules.allows(from, label, to)).length;
    return pairs;
  };
  const describe = (module) =>
    `${module.name}: ${variants.filter((variant) => variant.module === module).length} variants, ${pairsOf(module)} pairs, ` +
    `tags [${module.tags}], extent [${module.mesh.length > 0 ? extent(module.mesh) : ""}]`;
  const { report } = await check(kit, scene);
  return {
    cellSize: kit.cellSize.map((length) => Number(length.toFixed(3))).join(" "),
    modules: kit.modules.map(describe).sort(),
    placements: scene.placements.length,
    faults: report.faults.length,
    requirements: report.requirements.map(({ name, ok }) => `${name}: ${ok ? "met" : "unmet"}`),
  };
}
