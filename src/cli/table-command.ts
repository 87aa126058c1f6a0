import { Command, type OptionValues } from "commander";
import { InputError, loadScene, type OpenScene, type WeightTable } from "../index.ts";
import { refuseToOverwriteKit } from "../node/index.ts";
import { categoriesOf, learnTable } from "../tools/index.ts";
import { cachedFiles } from "./cached-files.ts";
import { loadPlacedScene, resolveSceneName, saveScene, withErrorContext } from "./input.ts";
import { printable, printJson } from "./terminal.ts";
import { wholeNumber } from "./whole-number.ts";

export function tableCommand(): Command {
  return new Command("table")
    .description("Learn a region's weight table from an example level, and print it or put it in a scene")
    .argument("<example>", "a scene with placements")
    .option("--from <region>", "learn from this region of the example alone")
    .option("--rings <widths>", "such as 2,3,2; with --scene, that scene's", (text) =>
      text.split(",").map((width) => wholeNumber(1)(width)),
    )
    .option("--scene <file>", "the scene to put the table in")
    .option("--region <name>", "the region of that scene that gets it")
    .option("--out <file>", "where to save that scene")
    .action(run);
}

async function run(file: string, flags: OptionValues): Promise<void> {
  const given = [flags.scene, flags.region, flags.out].filter((flag) => flag !== undefined);
  if (given.length % 3 !== 0) throw new InputError("--scene, --region and --out go together.");
  if (flags.scene && flags.rings)
    throw new InputError('With --scene, the rings are its "rings". Leave out --rings.');
  const target =
    flags.scene === undefined ? undefined : await loadScene(cachedFiles, resolveSceneName(flags.scene));
  const names = target?.scene.regions?.map(({ name }) => name) ?? [];
  if (target && !names.includes(flags.region)) {
    const known = names.map((name) => JSON.stringify(name)).join(", ") || "none";
    throw new InputError(`It has no region ${JSON.stringify(flags.region)}. Its regions: ${known}.`, {
      file: flags.scene,
    });
  }

  const { kit, scene } = await loadPlacedScene(file);
  const options = {
    rings: flags.rings ?? target?.scene.rings,
    in: flags.from === undefined ? undefined : { region: flags.from },
  };
  const table = await withErrorContext(file, () => learnTable({ ...scene, kit }, options));
  if (!target) return printJson(table);
  expectCategories(table, target, file);
  const regions = target.scene.regions?.map((region) =>
    region.name === flags.region ? { ...region, table } : region,
  );
  for (const each of [kit, target.kit]) await refuseToOverwriteKit(each, [flags.out]);
  await saveScene({ ...target.scene, regions }, target.file, flags.out);
  console.log(`Saved ${printable(flags.out)}. Generate it again to see the new table at work.`);
}

function expectCategories(table: WeightTable, { kit, file }: OpenScene, example: string): void {
  const known = categoriesOf(kit);
  const missing = Object.keys(table).find((category) => !known.includes(category));
  if (missing !== undefined)
    throw new InputError(`Its kit has no category ${JSON.stringify(missing)}, which ${example} uses.`, {
      file,
    });
}
