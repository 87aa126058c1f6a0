import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadScene } from "../../../src/index.ts";
import { diskFiles } from "../../../src/node/index.ts";

const pathOf = (name) => fileURLToPath(new URL(`files/${name}`, import.meta.url));

/** Tiny scenes of every shape, and of every kind of kit. */
export const FROZEN_SCENES = Object.keys(JSON.parse(readFileSync(pathOf("meanings.json"), "utf8")));

export const frozenScene = (name) => loadScene(diskFiles, pathOf(name));
