import type { output } from "zod";
import { InputError } from "../../errors/input-error.ts";
import type { SavedMarker } from "../../level/room-graph.ts";
import { isPlainPlacement } from "../../scene/placement-schema.ts";
import { roomGraphSchema } from "../../scene/rooms/graph-schema.ts";
import type { ScenePlacement } from "../../scene/scene.ts";
import { SCENE_FORMAT, type SceneDocument, sceneSchema } from "../../scene/schema.ts";
import { canPickSize, isSizePicked } from "../../scene/with-level.ts";
import { normaliseSeed } from "../../solver/seed.ts";
import { referenceTo, resolvePath } from "../files/paths.ts";
import { checkFormat } from "../text/file-format.ts";
import { type JsonDocument, parseJson } from "../text/parse-json.ts";
import { checkJson } from "../text/read-json.ts";
import { inlineJson, writeJson } from "../text/write-json.ts";
import { lowestVersion } from "./scene-version.ts";

const PLACEMENT_FLAGS = ["fallback", "locked", "painted", "placed"] as const;
const PLACEMENTS_OPEN = '\n  "placements": [';
const LISTS = ["constraints", "edges", "positions"];
const LISTS_WITHIN = new Map([
  ["roomGraph", ["rooms", "links"]],
  ["floorPlan", ["rows"]],
]);
const LINES_PER_PIECE = 500;

/**
 * Parses and validates a scene file, without opening its kit. `file` names it in errors.
 *
 * @example
 * const { size, seed } = readScene(await diskFiles.read("level.json"), "level.json");
 */
export function readScene(bytes: Uint8Array, file: string): SceneDocument {
  return checkScene(parseJson(bytes, file));
}

export function checkScene(json: JsonDocument): SceneDocument {
  checkFormat(json, SCENE_FORMAT);
  const {
    format: _format,
    version: _version,
    ...scene
  } = checkWithFewPlacements(json) ?? checkJson(json, sceneSchema).value;
  return scene;
}

/** Gives the schema only the placements that are not plain. Undefined on a fault, whose message needs their true indices. */
function checkWithFewPlacements(json: JsonDocument): output<typeof sceneSchema> | undefined {
  const { placements } = (json.value ?? {}) as { placements?: unknown };
  if (!Array.isArray(placements)) return undefined;
  const others: number[] = [];
  for (let at = 0; at < placements.length; at++) if (!isPlainPlacement(placements[at])) others.push(at);
  const value = { ...(json.value as object), placements: others.map((at) => placements[at]) };
  try {
    const scene = checkJson({ ...json, value }, sceneSchema).value;
    const all = [...placements];
    for (const [index, at] of others.entries()) all[at] = scene.placements[index];
    return { ...scene, placements: all };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * Stable text that diffs well: fixed key order, one placement a line, no timestamp.
 *
 * @example
 * await writeFileAtomically("level.json", writeScene(withLevel(scene, level)));
 */
export function writeScene(scene: SceneDocument): string {
  return [...writeSceneInPieces(scene)].join("");
}

/** The text of `writeScene` in pieces. For a large level, the whole text takes more memory than the level does. */
export function* writeSceneInPieces(scene: SceneDocument): Generator<string> {
  const { placements } = scene;
  const seed = scene.seed === undefined || scene.seed === null ? undefined : normaliseSeed(scene.seed);
  const isSizeOpen = placements.length === 0 && isSizePicked(scene) && canPickSize(scene);
  const values = new Map<string, unknown>(
    Object.entries({
      ...scene,
      ...(isSizeOpen && { size: undefined, pickedSize: undefined }),
      format: SCENE_FORMAT.format,
      version: lowestVersion({ ...scene, seed }),
      seed,
      topology: withoutMesh(scene.topology),
      // Parsing puts the keys of a preset's graph in the order that they have when the file is read again.
      roomGraph: roomGraphSchema.safeParse(scene.roomGraph).data ?? scene.roomGraph,
      placements: [],
    }),
  );
  const ordered = new Map(Object.keys(sceneSchema.shape).map((key) => [key, values.get(key)]));
  const frame = writeJson(ordered, { oneItemALine: LISTS, listsWithin: LISTS_WITHIN });
  const inside = frame.indexOf(PLACEMENTS_OPEN) + PLACEMENTS_OPEN.length;
  yield frame.slice(0, inside);
  for (let start = 0; start < placements.length; start += LINES_PER_PIECE) {
    const end = start + LINES_PER_PIECE;
    yield placements.slice(start, end).map(formatPlacement).join(",") +
      (end < placements.length ? "," : "\n  ");
  }
  yield frame.slice(inside);
}

function formatPlacement(placement: ScenePlacement): string {
  const { cell, module, turns, mirrored, pass, offset, angle, look, room, markers } = placement;
  const where = `"cell": [${cell.join(", ")}]`;
  const what = `"module": ${JSON.stringify(module)}, "turns": ${turns}, "mirrored": ${mirrored}`;
  const added = pass === undefined ? "" : `, "pass": ${JSON.stringify(pass)}`;
  const moved = `${offset ? `, "offset": [${offset.join(", ")}]` : ""}${angle ? `, "angle": ${angle}` : ""}`;
  const flags = PLACEMENT_FLAGS.reduce(
    (text, flag) => (placement[flag] ? `${text}, "${flag}": true` : text),
    "",
  );
  const looking = look
    ? `, "look": ${inlineJson({ walls: look.walls, floor: look.floor, ceiling: look.ceiling })}`
    : "";
  const inRoom = room === undefined ? "" : `, "room": ${JSON.stringify(room)}`;
  const marked = markers?.length ? `, "markers": ${inlineJson(markers.map(inKeyOrder))}` : "";
  return `\n    { ${where}, ${what}${added}${moved}${flags}${looking}${inRoom}${marked} }`;
}

function inKeyOrder({ tag, name, team, cell, ofModule }: SavedMarker): SavedMarker {
  return { tag, name, team, cell, ofModule };
}

/** Leaves out the vertices and faces that were read from a surface's file, so that only the file's name is saved. */
function withoutMesh(topology: SceneDocument["topology"]): SceneDocument["topology"] {
  return topology?.type === "surface" && topology.file ? { type: "surface", file: topology.file } : topology;
}

/** The scene with its paths rewritten for saving under another name. Both are absolute, or relative to one folder. */
export function moveScene(scene: SceneDocument, from: string, to: string): SceneDocument {
  const moved = (path: string): string => referenceTo(to, resolvePath(from, path));
  const isLocal = scene.$schema !== undefined && !scene.$schema.includes("://");
  const { topology } = scene;
  return {
    ...scene,
    kit: moved(scene.kit),
    ...(topology?.type === "surface" &&
      topology.file && { topology: { ...topology, file: moved(topology.file) } }),
    $schema: isLocal ? moved(scene.$schema) : scene.$schema,
  };
}
