import { fileURLToPath } from "node:url";
import { z } from "zod";
import { writeFileAtomically } from "../src/node/index.ts";
import { GAME_MODE_KINDS, kitSchema, sceneSchema } from "../src/tools/index.ts";

const gameMode = { enum: GAME_MODE_KINDS.map(({ type }) => type) };
const gameModeWithNumbers = {
  type: "object",
  required: ["type"],
  properties: { type: gameMode, enabled: { const: true } },
};
/** Zod cannot convert the check that a scene has a size, or something to pick one for. */
const sizeRule = {
  if: {
    anyOf: [
      { required: ["roomGraph"] },
      {
        required: ["requirements"],
        properties: { requirements: { type: "array", contains: { anyOf: [gameMode, gameModeWithNumbers] } } },
      },
    ],
  },
  else: { required: ["size"] },
};

for (const [name, schema] of Object.entries({ kit: kitSchema, scene: sceneSchema })) {
  const json = z.toJSONSchema(schema, { io: "input", target: "draft-7", reused: "ref" });
  if (schema === sceneSchema) Object.assign(json, sizeRule);
  const file = fileURLToPath(new URL(`../schemas/${name}.schema.json`, import.meta.url));
  await writeFileAtomically(file, `${JSON.stringify(json, undefined, 2)}\n`);
}
