import { z } from "zod";
import { bombRequirements, RUNNING_SPEED } from "./bomb.ts";
import type { RequirementKind, SingleRequirementSpec, SpecOfType } from "./kinds.ts";

export const PRESET_NAMES = [
  "competitive",
  "tournament",
  "dungeon",
  "capture-the-flag",
  "king-of-the-hill",
  "deathmatch",
  "bomb",
] as const;

/** A preset that makes a room graph of its own, with its numbers filled in. */
export type GameMode =
  | { type: "dungeon"; rooms: number; loops: number; locks: number; sideRooms: number; storeys?: number }
  | { type: "capture-the-flag" }
  | { type: "king-of-the-hill"; teams: number }
  | { type: "deathmatch"; spawns: number; storeys: number }
  | { type: "bomb"; speed: number };

type GameModeSpec = {
  [Mode in GameMode as Mode["type"]]: SpecOfType<Mode["type"], Omit<Mode, "type">>;
}[GameMode["type"]];

/** A preset's name, or a game mode with some of its numbers. */
export type PresetSpec = (typeof PRESET_NAMES)[number] | GameModeSpec;

type AnySpec = PresetSpec | SingleRequirementSpec;

const MAX_ROOMS = 1000;
const MAX_STOREYS = 32;

function whole(min: number, max: number, description: string): z.ZodNumber {
  return z.number().int().min(min).max(max).describe(description);
}

/** The numbers that each game mode takes, and their defaults. */
export const GAME_MODE_KINDS: readonly RequirementKind<GameMode["type"]>[] = [
  {
    type: "dungeon",
    summary: "Rooms from an entrance to an exit, with loops, locks and keys, and side rooms",
    parameters: {
      rooms: whole(2, MAX_ROOMS, "How many rooms there are"),
      loops: whole(0, MAX_ROOMS, "How many links close a loop"),
      locks: whole(0, MAX_ROOMS, "How many doors are locked"),
      sideRooms: whole(0, MAX_ROOMS, "How many rooms lie off the way to the exit"),
      storeys: whole(1, MAX_STOREYS, "How many storeys have rooms").optional(),
    },
    defaults: { rooms: 12, loops: 2, locks: 1, sideRooms: 3 },
  },
  {
    type: "capture-the-flag",
    summary: "Two like bases with a flag in each, and three lanes between them",
    parameters: {},
    defaults: {},
  },
  {
    type: "king-of-the-hill",
    summary: "One objective, as far from one team as from another",
    parameters: { teams: whole(2, 4, "How many teams there are") },
    defaults: { teams: 4 },
  },
  {
    type: "deathmatch",
    summary: "Spawns that cannot see each other, in a level without dead ends",
    parameters: {
      spawns: whole(2, 32, "How many spawns there are"),
      storeys: whole(1, MAX_STOREYS, "How many storeys have rooms"),
    },
    defaults: { spawns: 8, storeys: 2 },
  },
  {
    type: "bomb",
    summary: "Attackers, defenders and two sites, with the walks and heights of professional maps",
    parameters: {
      speed: z.number().min(0.1).max(100).describe("How fast players run, in metres a second"),
    },
    defaults: { speed: RUNNING_SPEED },
  },
];

const COMPETITIVE = ["spawns", "objectives", "routes", "chokes"] as const;
const TOURNAMENT = [...COMPETITIVE, "sites", "timing", "sight", "reachable", "width"] as const;

/** The last game mode among the specs that is not switched off, with its defaults filled in. */
export function findGameMode(specs: readonly AnySpec[] = []): GameMode | undefined {
  return specs.flatMap((_, index) => gameModeAt(specs, index) ?? []).at(-1);
}

/** The specs with each preset replaced by the requirements that it stands for. */
export function expandPresets(specs: readonly AnySpec[]): SingleRequirementSpec[] {
  return specs.flatMap((spec, index): SingleRequirementSpec[] => {
    if (spec === "competitive") return COMPETITIVE.map((type) => ({ type }));
    if (spec === "tournament") return TOURNAMENT.map((type) => ({ type }));
    if (isSingle(spec)) return [spec];
    const mode = gameModeAt(specs, index);
    return mode ? expandGameMode(mode) : [];
  });
}

function typeOf(spec: AnySpec): string {
  return typeof spec === "string" ? spec : spec.type;
}

function isSingle(spec: AnySpec): spec is SingleRequirementSpec {
  return !PRESET_NAMES.some((name) => name === typeOf(spec));
}

/** Nothing if that spec is no game mode, is switched off, or is replaced by a later one of its type. */
function gameModeAt(specs: readonly AnySpec[], index: number): GameMode | undefined {
  const spec = specs[index];
  const kind = GAME_MODE_KINDS.find(({ type }) => type === typeOf(spec));
  if (!kind || specs.findLastIndex((other) => typeOf(other) === kind.type) > index) return undefined;
  if (typeof spec === "object" && spec.enabled === false) return undefined;
  const given = Object.entries(typeof spec === "object" ? spec : {}).filter(
    ([key, value]) => key in kind.parameters && value !== undefined,
  );
  // The kinds list the same numbers as the type, which the compiler cannot follow.
  return { type: kind.type, ...kind.defaults, ...Object.fromEntries(given) } as GameMode;
}

function expandGameMode(mode: GameMode): SingleRequirementSpec[] {
  const storeys = (from: string, min = 1): SingleRequirementSpec[] =>
    min > 1 ? [{ type: "storeys", from, min }] : [];
  const fairStart: SingleRequirementSpec[] = [
    { type: "equal-walks" },
    { type: "hidden" },
    { type: "reachable" },
  ];
  switch (mode.type) {
    case "dungeon":
      return [
        { type: "locks" },
        { type: "reachable", from: "entrance" },
        ...storeys("entrance", mode.storeys),
      ];
    case "capture-the-flag":
      return [
        { type: "spawns" },
        { type: "objectives", count: 2, apart: 0.5 },
        { type: "lanes", from: "objective", to: "objective" },
        ...fairStart,
      ];
    case "king-of-the-hill":
      return [{ type: "spawns", count: mode.teams }, { type: "objectives", count: 1 }, ...fairStart];
    case "deathmatch":
      return [
        { type: "hidden" },
        { type: "no-dead-ends" },
        ...storeys("spawn", mode.storeys),
        { type: "reachable" },
      ];
    case "bomb":
      return bombRequirements();
  }
}
