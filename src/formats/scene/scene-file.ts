import type { ScenePlacement } from "../../level/scene.ts";
import { referenceTo, resolvePath } from "../files/index.ts";
import { checkFormat, checkJson, type JsonDocument, parseJson, writeJson } from "../text/index.ts";
import { SCENE_FORMAT, type SceneDocument, sceneSchema } from "./schema.ts";

export function readScene(bytes: Uint8Array, file: string): SceneDocument {
  return checkScene(parseJson(bytes, file));
}

export function checkScene(json: JsonDocument): SceneDocument {
  checkFormat(json, SCENE_FORMAT);
  const { format: _format, version: _version, ...scene } = checkJson(json, sceneSchema).value;
  return scene;
}

/** Stable text that diffs well: fixed key order, one placement a line, no timestamp. */
export function writeScene(scene: SceneDocument): string {
  const values = new Map<string, unknown>(
    Object.entries({ ...scene, ...SCENE_FORMAT, placements: scene.placements.map(inOrder) }),
  );
  const ordered = new Map(Object.keys(sceneSchema.shape).map((key) => [key, values.get(key)]));
  return writeJson(ordered, { oneItemALine: ["placements", "constraints"] });
}

function inOrder({ cell, module, turns, mirrored, fallback, locked }: ScenePlacement): ScenePlacement {
  return { cell, module, turns, mirrored, fallback: fallback || undefined, locked: locked || undefined };
}

/** The scene with its paths rewritten for saving under another name. Both are absolute, or relative to one folder. */
export function moveScene(scene: SceneDocument, from: string, to: string): SceneDocument {
  const moved = (path: string): string => referenceTo(to, resolvePath(from, path));
  const isLocal = scene.$schema !== undefined && !scene.$schema.includes("://");
  return { ...scene, kit: moved(scene.kit), $schema: isLocal ? moved(scene.$schema) : scene.$schema };
}
