import { Command } from "commander";
import { expect, it } from "vitest";
import { exampleFlags, exampleOptionsOf } from "../../src/cli/example-flags.ts";
import { solverFlags, solverSettingsOf } from "../../src/cli/solver-flags.ts";
import { exampleOptionsSchema } from "../../src/kit/learning/options.ts";
import { solverSettingsSchema } from "../../src/scene/solver-settings.ts";

function parse(line) {
  const command = new Command()
    .exitOverride()
    .configureOutput({ writeErr() {} })
    .option("--json");
  for (const option of [...solverFlags(), ...exampleFlags()]) command.addOption(option);
  const flags = command.parse(line.split(" "), { from: "user" }).opts();
  return [
    solverSettingsSchema.parse(solverSettingsOf(flags)),
    exampleOptionsSchema.parse(exampleOptionsOf(flags)),
  ];
}

it("gives only what was asked for, in the form that a scene holds", () => {
  expect(parse("--json")).toStrictEqual([{}, {}]);
  expect(
    parse("--cell-order hilbert --block-cells 50 -N 2 --no-wrap-input --ground --subset T"),
  ).toStrictEqual([
    { cellOrder: "hilbert", blockCells: 50 },
    { n: 2, wrapInput: false, ground: true, subset: "T" },
  ]);
});

it.each(["--budget 1.5", "--variety 1.5", "--symmetry 9", "--block-cells 0", "--recovery none"])(
  "refuses %s",
  (line) => {
    expect(() => parse(line)).toThrow(/number|Allowed choices/);
  },
);
