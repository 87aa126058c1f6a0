import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "pathe";
import { onTestFinished } from "vitest";
import { startEditorServer } from "../../../src/cli/server/editor-server.ts";
import { ServedProject } from "../../../src/cli/server/served-project.ts";
import { projectFolder, temporaryFolder } from "../../editor/project-folder.ts";

export const digestOf = (file) => createHash("sha256").update(readFileSync(file)).digest("hex");

/** The editor's server on a small project, which has two files that are no part of it. */
export async function serve(inputIn = ({ file }) => file) {
  const made = await projectFolder({ size: [2, 1, 2], requirements: [] });
  const site = join(made.folder, "site");
  mkdirSync(site);
  writeFileSync(join(site, "index.html"), "<html>The editor</html>");
  for (const name of ["private.json", "kit/private.json"]) writeFileSync(join(made.folder, name), "{}");
  const input = inputIn(made);
  const workFolder = temporaryFolder();
  const server = await startEditorServer({
    folder: site,
    project: input && (await ServedProject.open(input)),
    workFolder,
    port: 0,
  });
  onTestFinished(server.close);
  const { port } = server.address;
  const ask = (path, { body, ...options } = {}) =>
    new Promise((resolve, reject) => {
      request({ host: "127.0.0.1", port, path, ...options }, async (response) => {
        resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() });
      })
        .on("error", reject)
        .end(body);
    });
  const read = (path) => ask(`/api/file?${new URLSearchParams({ path })}`);
  const save = (changes, headers) =>
    ask("/api/project", { method: "PUT", headers, body: JSON.stringify(changes) });
  const saveAs = (body) => ask("/api/scenes", { method: "POST", body: JSON.stringify(body) });
  return { ...made, workFolder, server, port, ask, read, save, saveAs };
}
