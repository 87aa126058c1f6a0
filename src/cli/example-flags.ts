import { Option } from "commander";
import { pickGiven } from "./solver-flags.ts";
import { wholeNumber } from "./whole-number.ts";

const GROUP = "Tile sets and examples:";
const MAX_PATTERN_SIDE = 6;
/** Four turns, each with its mirror image. */
const MAX_SYMMETRY = 8;

export interface ExampleFlags {
  readonly subset?: string;
  readonly n?: number;
  readonly symmetry?: number;
  readonly wrapInput?: boolean;
  readonly ground?: boolean;
}

/** No flag has a default, since each kind of example has different ones. */
export function exampleFlags(): Option[] {
  return [
    new Option("--subset <name>", "use only this subset of a tile set"),
    new Option("-N, --n <cells>", "side of a pattern; 1 learns adjacency (3 for an image, else 1)").argParser(
      wholeNumber(1, MAX_PATTERN_SIDE),
    ),
    new Option(
      "--symmetry <count>",
      "mirror images and turns of the example to learn from, 1 to 8",
    ).argParser(wholeNumber(1, MAX_SYMMETRY)),
    new Option("--wrap-input", "the example continues across its sides (an image does unless told)"),
    new Option("--no-wrap-input", "the example ends at its sides"),
    new Option("--ground", "keep an image's ground in the bottom row, and only there"),
  ].map((option) => option.helpGroup(GROUP));
}

/** The options among a command's parsed flags. Those not given are left out, so it can be spread over others. */
export function exampleOptionsOf(flags: ExampleFlags): ExampleFlags {
  return pickGiven(flags, exampleFlags());
}
