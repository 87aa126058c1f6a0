import { afterAll, it } from "vitest";
import { startEditorServer } from "../../src/cli/server/editor-server.ts";
import { buildEditor } from "../editor/browser/build-editor.ts";
import { dropAndWalk } from "../editor/browser/drop-and-walk.ts";
import { visit } from "../editor/browser/with-editor.ts";
import { samplePath } from "./samples.ts";

const { folder, remove } = buildEditor();
afterAll(remove);

it.for(["kaykit-dungeon", "kaykit-prototype", "kenney-dungeon", "quaternius-sci-fi"])(
  "takes three actions to drop %s on the editor and walk through its dungeon",
  async (download) => {
    const server = await startEditorServer({ folder, port: 0 });
    await dropAndWalk(await visit(server.url, server.close), samplePath("downloads", download));
  },
);
