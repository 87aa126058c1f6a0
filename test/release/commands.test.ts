import { once } from "node:events";
import fs, { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { Server } from "node:http";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { levelwave, project, ROOT } from "../cli/run-cli.ts";
import { COMMANDS, EDIT, INPUTS, USES } from "./0.1.0/commands.ts";

/** Lays the inputs in a new folder, and gives a function that runs a command line on them. */
function withInputs() {
  const { at } = project();
  for (const [path, content] of Object.entries(INPUTS)) {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), content);
  }
  const run = async (line) => {
    const args = line.split(" ").map((word) => (word.startsWith("./") ? at(word) : word));
    const { code, stdout, stderr } = await levelwave(...args);
    expect([0, 1], `${line}\n${stderr}`).toContain(code);
    // Neither a batch's progress nor the reason why no level was found is a complaint about the line.
    const json = args.includes("--json") ? JSON.parse(stdout) : {};
    const rest = stderr.replace(/^[█░].*/gm, "").replace(json.message ?? "", "");
    expect(rest.trim(), line).toBe("");
    expect(stdout, line).not.toBe("");
    if (args.includes("--out")) expect(existsSync(args[args.indexOf("--out") + 1]), line).toBe(true);
    return stdout;
  };
  return { at, run };
}

/** As few lines as pass every form of every flag. */
function linesOf({ start, flags = [] }) {
  const length = Math.max(1, ...flags.map((forms) => forms.length));
  return Array.from({ length }, (_, at) =>
    [start, ...flags.map((forms) => forms[at % forms.length])].join(" "),
  );
}

describe("the command line of 0.1.0", () => {
  it.each(USES.map((use) => [use.start, use]))("takes %s", async (_, use) => {
    for (const line of linesOf(use)) await withInputs().run(line);
  });

  it("gives its version, and help for each command", async () => {
    const { run } = withInputs();
    for (const line of ["-V", "--version", "-h", "--help", "help"]) await run(line);
    for (const name of COMMANDS)
      for (const line of [`${name} -h`, `${name} --help`, `help ${name}`]) await run(line);
  });
});

describe("the editor's server of 0.1.0", () => {
  /** `edit` wants a built editor and never ends, so this gives it a page to serve, and closes its server. */
  async function edit(line) {
    const { at, run } = withInputs();
    mkdirSync(at("site"));
    writeFileSync(at("site/index.html"), "<html>The editor</html>");
    const moved = (path) =>
      typeof path === "string" ? path.replace(join(ROOT, "dist/editor"), at("site")) : path;
    const redirect = (owner, name) => {
      const real = owner[name];
      return vi.spyOn(owner, name).mockImplementation((path, ...rest) => real(moved(path), ...rest));
    };
    const spies = [
      redirect(fs, "existsSync"),
      redirect(fs.promises, "readdir"),
      redirect(fs.promises, "readFile"),
    ];
    const listen = vi.spyOn(Server.prototype, "listen");
    syncBuiltinESMExports();
    onTestFinished(async () => {
      const servers = [...listen.mock.contexts];
      for (const spy of [...spies, listen]) spy.mockRestore();
      syncBuiltinESMExports();
      for (const server of servers) server.close().closeAllConnections();
      await Promise.all(servers.map((server) => once(server, "close")));
    });
    const printed = await run(line);
    const home = `http://127.0.0.1:${listen.mock.contexts[0].address().port}`;
    expect(printed).toContain(home);
    return { at, ask: (path, options) => fetch(home + path, options) };
  }

  it.each(EDIT)("serves the page for %s", async (line) => {
    const { ask } = await edit(line);
    for (const path of ["/", "/index.html"]) expect(await (await ask(path)).text()).toContain("The editor");
  });

  it("tells of the project, reads its files and saves them", async () => {
    const { at, ask } = await edit(EDIT[0]);
    const [sceneFile, kitFile] = ["level.json", "yard/kit.json"].map((path) =>
      at(path).replaceAll("\\", "/"),
    );
    const versions = { [sceneFile]: expect.any(String), [kitFile]: expect.any(String) };
    const manifest = { input: sceneFile, sceneFile, versions };
    expect(await (await ask("/api/project")).json()).toMatchObject(manifest);

    const text = await (await ask(`/api/file?${new URLSearchParams({ path: kitFile })}`)).text();
    expect(text).toBe(INPUTS["yard/kit.json"]);

    const changes = { scene: `${INPUTS["level.json"]}\n`, kit: { file: kitFile, text: `${text}\n` } };
    const saved = await ask("/api/project", { method: "PUT", body: JSON.stringify(changes) });
    expect(await saved.json()).toMatchObject(manifest);
    expect([sceneFile, kitFile].map((file) => readFileSync(file, "utf8"))).toEqual([
      changes.scene,
      changes.kit.text,
    ]);
  });
});
