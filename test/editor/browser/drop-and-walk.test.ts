import { fileURLToPath } from "node:url";
import { it } from "vitest";
import { dropAndWalk } from "./drop-and-walk.ts";
import { openEditor } from "./with-editor.ts";

it("takes three actions to drop a kit of bare meshes and walk through its dungeon", async () => {
  const editor = await openEditor(undefined, "?example=classic");
  await dropAndWalk(editor, fileURLToPath(new URL("../../../assets/keep", import.meta.url)));
});
