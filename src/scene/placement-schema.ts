import { z } from "zod";
import { isRecord } from "../util/objects.ts";
import { markerSchema } from "./rooms/graph-schema.ts";
import type { ScenePlacement } from "./scene.ts";

const MAX_TURNS = 5;
const MAX_OFFSET = 1e6;
const MAX_ANGLE = 360;

const name = z.string().min(1);
const distance = z.number().min(-MAX_OFFSET).max(MAX_OFFSET);
const look = z.strictObject({ walls: name, floor: name, ceiling: name }).partial();

export const placementSchema = z.strictObject({
  cell: z.tuple([z.int(), z.int(), z.int()]),
  module: name,
  turns: z
    .int()
    .min(0)
    .max(MAX_TURNS)
    .default(0)
    .describe("About +Y, after mirroring: quarters, or sixths of a hex and thirds of a triangle"),
  mirrored: z.boolean().default(false).describe("Along x"),
  pass: name.optional().describe("The pass that added it to its cell"),
  offset: z
    .tuple([distance, distance, distance])
    .optional()
    .describe("For a prop: from the centre of its cell's floor, in metres"),
  angle: z
    .number()
    .min(-MAX_ANGLE)
    .max(MAX_ANGLE)
    .optional()
    .describe("For a prop: degrees about +Y, on top of its turns"),
  fallback: z.boolean().optional().describe("Nothing fitted here"),
  locked: z.boolean().optional().describe("Generating keeps it"),
  painted: z.boolean().optional().describe("The floor plan was painted here, so generating keeps the plan"),
  placed: z.boolean().optional().describe("It was placed by hand, so a repair keeps it"),
  look: look.optional().describe("In a kit of parts: the models that it is built from"),
  room: name.optional().describe("The id of the room that its floor belongs to"),
  markers: z
    .array(
      markerSchema.extend({ ofModule: z.boolean().optional().describe("It goes if its module is replaced") }),
    )
    .optional()
    .describe("The markers that stand on it"),
});

const KEYS = Object.keys(placementSchema.shape);

/**
 * Whether `placementSchema` is sure to accept a value and leave it as it is. That holds for nearly all of a saved
 * level, which may have millions of placements, and the schema would take longer and copy each one.
 */
export function isPlainPlacement(value: unknown): value is ScenePlacement {
  if (!isRecord(value)) return false;
  const { cell, module, turns, mirrored } = value;
  if (!isTriple(cell, Number.isSafeInteger) || !isName(module) || typeof mirrored !== "boolean") return false;
  if (!Number.isInteger(turns) || !isBetween(turns, 0, MAX_TURNS)) return false;
  // The schema also puts the keys in its own order.
  let rank = 0;
  for (const key in value) {
    rank = KEYS.indexOf(key, rank);
    if (rank < 0 || !isPlainField(key, value[key])) return false;
  }
  return true;
}

function isPlainField(key: string, value: unknown): boolean {
  switch (key) {
    case "cell":
    case "module":
    case "turns":
    case "mirrored":
      return true;
    case "pass":
    case "room":
      return isName(value);
    case "offset":
      return isTriple(value, (length) => isBetween(length, -MAX_OFFSET, MAX_OFFSET));
    case "angle":
      return isBetween(value, -MAX_ANGLE, MAX_ANGLE);
    case "fallback":
    case "locked":
    case "painted":
    case "placed":
      return typeof value === "boolean";
    case "look":
      return (
        isRecord(value) &&
        Object.keys(value).every((part) => Object.hasOwn(look.shape, part) && isName(value[part]))
      );
    default:
      return false;
  }
}

function isName(value: unknown): boolean {
  return typeof value === "string" && value !== "";
}

function isBetween(value: unknown, min: number, max: number): boolean {
  return typeof value === "number" && value >= min && value <= max;
}

function isTriple(value: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.length === 3 && value.every(test);
}
