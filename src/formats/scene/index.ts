export { fetchScene } from "./fetch-scene.ts";
export { loadScene, type OpenScene, openInput } from "./open.ts";
export { moveScene, readScene, writeScene, writeSceneInPieces } from "./scene-file.ts";
export { type SceneDocument, sceneSchema } from "./schema.ts";
