import { fileURLToPath } from "node:url";
import { z } from "zod";
import { writeFileAtomically } from "../src/node/index.ts";
import { kitSchema, sceneSchema } from "../src/tools/index.ts";

for (const [name, schema] of Object.entries({ kit: kitSchema, scene: sceneSchema })) {
  const json = z.toJSONSchema(schema, { io: "input", target: "draft-7", reused: "ref" });
  const file = fileURLToPath(new URL(`../schemas/${name}.schema.json`, import.meta.url));
  await writeFileAtomically(file, `${JSON.stringify(json, undefined, 2)}\n`);
}
