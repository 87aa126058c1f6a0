export { dungeonKit } from "./dungeon/kit.ts";
