import { buildEditor } from "./build-editor.ts";

/** Builds the editor once for all the browser tests. */
export default function setup({ provide }) {
  const { folder, remove } = buildEditor();
  provide("editorFolder", folder);
  return remove;
}
