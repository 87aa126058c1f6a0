import { type Command, Option } from "commander";
import { InputError, type KitOptions } from "../index.ts";
import { kitOptionsSchema } from "../tools/index.ts";
import { type ExampleFlags, exampleOptionsOf } from "./example-flags.ts";

/** The flags of `addKitFlags`, as commander hands them over. */
export interface KitFlags {
  readonly kind?: string;
  readonly ceilings?: boolean;
  readonly cellSize?: string;
  readonly pivot?: string;
  readonly scale?: string;
  readonly up?: string;
  readonly layout?: string;
  readonly method?: string;
  readonly tolerance?: string;
  readonly colour?: boolean;
  readonly turns?: boolean;
  readonly mirror?: boolean;
  readonly raise?: boolean;
  readonly bothDirections?: boolean;
  readonly agent?: string;
}

/** Adds the flags that override what a kit states or what is guessed about it. */
export function addKitFlags(command: Command): Command {
  const options = [
    new Option("--kind <kind>", "what the models are").choices(kitOptionsSchema.shape.kind.unwrap().options),
    ...onAndOff("ceilings", "give rooms the kit's ceilings and roofs"),
    new Option("--cell-size <XxYxZ>", "the cell in metres, or one number for a cube"),
    new Option("--pivot <x,y,z>", "where the centre of the cell's floor lies in the meshes, in metres"),
    new Option("--scale <factor>", "metres to a unit of the mesh files"),
    new Option("--up <axis>", "the axis that points up in the mesh files").choices(["y", "z"]),
    new Option("--layout <layout>", "whether modules also stack").choices(["flat", "stacked"]),
    new Option("--method <method>", "how faces are compared").choices(["outline", "slice", "ground"]),
    new Option("--tolerance <share>", "how far outlines may differ, as a share of the cell (default: 0.01)"),
    ...onAndOff("colour", "tell faces apart by colour"),
    ...onAndOff("turns", "turn modules"),
    ...onAndOff("mirror", "mirror modules"),
    ...onAndOff("raise", "add raised copies of tiles for slopes to lead to"),
    new Option("--both-directions", "let two sockets fit only if each lists the other"),
    new Option("--agent <radius,height,climb,slope,drop,jump>", "who walks the level, in metres and degrees"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Kit options:"));
  return command;
}

/** With both flags, neither is a default, so the kit file decides when neither is given. */
function onAndOff(name: string, action: string): Option[] {
  return [new Option(`--${name}`, action), new Option(`--no-${name}`, `do not ${action}`)];
}

/** The options that the kit and example flags give. Only those given are set, so they can be spread over a scene's. */
export function kitOptionsFrom(flags: KitFlags & ExampleFlags): KitOptions {
  const cell = parseNumbersFlag("--cell-size", flags.cellSize, [1, 3], "4x3x4");
  const [radius, height, climb, slope, drop, jump] =
    parseNumbersFlag("--agent", flags.agent, [1, 2, 3, 4, 5, 6], "0.4,1.8,0.4,45") ?? [];
  const parsed = kitOptionsSchema.safeParse(
    givenFields({
      kind: flags.kind,
      ceilings: flags.ceilings,
      cellSize: cell?.length === 1 ? [cell[0], cell[0], cell[0]] : cell,
      pivot: parseNumbersFlag("--pivot", flags.pivot, [3], "1.5,0,-1.5"),
      scale: parseNumbersFlag("--scale", flags.scale, [1], "0.01")?.[0],
      up: flags.up,
      layout: flags.layout,
      turns: flags.turns,
      mirror: flags.mirror,
      raise: flags.raise,
      oneWay: flags.bothDirections ? "drop" : undefined,
      agent: givenFields({ radius, height, climb, slope, drop, jump }),
      matching: givenFields({
        method: flags.method,
        tolerance: parseNumbersFlag("--tolerance", flags.tolerance, [1], "0.02")?.[0],
        colour: flags.colour,
      }),
    }) ?? {},
  );
  const learn = exampleOptionsOf(flags);
  if (parsed.success) return { ...parsed.data, ...(Object.keys(learn).length > 0 && { learn }) };
  const [{ path, message }] = parsed.error.issues;
  const flag = String(path[0] === "matching" ? path[1] : path[0]).replace(
    /[A-Z]/,
    (capital) => `-${capital.toLowerCase()}`,
  );
  throw new InputError(`--${flag}: ${message}.`);
}

/** The numbers of "4x3x4" or "1.5,0,2". A part that is no number gives NaN. */
export function splitNumbers(text: string): number[] {
  return text.split(/[x×,]/i).map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
}

/** `counts` lists how many numbers the flag may have. */
function parseNumbersFlag(
  flag: string,
  text: string | undefined,
  counts: number[],
  example: string,
): number[] | undefined {
  if (text === undefined) return undefined;
  const numbers = splitNumbers(text);
  if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${flag}: ${JSON.stringify(text)} cannot be read. Write it like ${example}.`);
}

/** The fields that have a value. Undefined if none has. */
function givenFields(values: object): object | undefined {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
