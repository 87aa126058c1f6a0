import { InvalidArgumentError, Option } from "commander";
import type { SolverSettings } from "../index.ts";
import { CELL_ORDERS, RECOVERIES, VARIANT_CHOICES } from "../solver/index.ts";
import { wholeNumber } from "./whole-number.ts";

const GROUP = "Solver:";

/** No flag has a default, so that the scene's setting applies where a flag is not given. */
export function solverFlags(): Option[] {
  return [
    new Option("--cell-order <order>", "which cell is decided next; scanline unless given").choices(
      CELL_ORDERS,
    ),
    new Option("--variant-choice <choice>", "which variant it gets; weighted unless given").choices(
      VARIANT_CHOICES,
    ),
    new Option("--recovery <kind>", "what follows when backtracking is stuck; auto unless given").choices(
      RECOVERIES,
    ),
    new Option("--backtracks <count>", "contradictions to backtrack from before recovery").argParser(
      wholeNumber(0),
    ),
    new Option("--block-cells <count>", "cells in a block, when modifying in blocks").argParser(
      wholeNumber(1),
    ),
    new Option("--variety <share>", "solve again if a level shows a smaller share of the variants").argParser(
      parseShare,
    ),
    new Option("--budget <count>", "contradictions to work through before giving up").argParser(
      wholeNumber(0),
    ),
  ].map((option) => option.helpGroup(GROUP));
}

/** The settings among a command's parsed flags. Those not given are left out, so it can be spread over others. */
export function solverSettingsOf(flags: SolverSettings): SolverSettings {
  return pickGiven(flags, solverFlags());
}

/** The values of those of `options` that were given. */
export function pickGiven<T extends object>(flags: T, options: readonly Option[]): Partial<T> {
  const names = options.map((option) => option.attributeName());
  const given = Object.entries(flags).filter(([name, value]) => names.includes(name) && value !== undefined);
  return Object.fromEntries(given) as Partial<T>;
}

function parseShare(text: string): number {
  if (/^[\d.]+$/.test(text) && Number(text) <= 1) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 1, such as 0.75.");
}
