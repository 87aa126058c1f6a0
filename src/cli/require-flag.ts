import { Option, type OptionValues } from "commander";
import type { RequirementSpec } from "../index.ts";
import { PRESET_NAMES } from "../tools/index.ts";

export function requireFlag(): Option {
  return new Option("--require <preset>", "use these requirements in place of the scene's").choices([
    ...PRESET_NAMES,
    "none",
  ]);
}

/** Undefined if the flag was not given. */
export function requirementsOf(flags: OptionValues): RequirementSpec[] | undefined {
  return flags.require === "none" ? [] : flags.require && [flags.require];
}
