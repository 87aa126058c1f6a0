import { fileURLToPath } from "node:url";
import { generate, loadKit } from "../../src/index.ts";
import { diskFiles } from "../../src/node/index.ts";
import { bundled } from "../generate/bundled.ts";

/** gate ─ hall ═ vault, with the key in the store off the hall. */
const roomGraph = {
  rooms: [
    { id: "gate", markers: ["entrance"] },
    { id: "hall", size: [3, 3] },
    { id: "store" },
    { id: "vault", markers: ["exit"] },
  ],
  links: [
    { from: "gate", to: "hall" },
    { from: "hall", to: "store" },
    { from: "hall", to: "vault", key: "store" },
  ],
};

const keepKit = await loadKit(diskFiles, fileURLToPath(new URL("../../assets/keep", import.meta.url)));

/** The same rooms from a kit of modules, which has no leaves, and from a kit of parts, which has. */
export const dungeon = await generate((await bundled("dungeon")).kit, { roomGraph, seed: 1 });
export const keep = await generate(keepKit, { roomGraph, seed: 1 });
export const BOTH = [
  ["dungeon", dungeon],
  ["keep", keep],
];

/** The level direction that leads through a door. */
export const throughOf = ({ heading, position }) =>
  position.clone().set(Math.sin(heading), 0, Math.cos(heading));

/** A spot before a door, or with a negative distance behind it. */
export const before = (door, metres, height = 0) =>
  throughOf(door)
    .multiplyScalar(metres)
    .add(door.position)
    .setY(door.position.y + height);
