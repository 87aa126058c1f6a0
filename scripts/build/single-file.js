// The entry of dist/levelwave.min.js. An import map can give it as each of these entry points.

export * from "../../src/index.ts";
export * from "../../src/solver/index.ts";
export * from "../../src/three/index.ts";
