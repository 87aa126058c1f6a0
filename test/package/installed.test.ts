import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { expectStarterToWork, newApp, withPage } from "./browser.ts";
import { binOf, checkout, install, run, withServer, withVite } from "./project.ts";

const scratch = mkdtempSync(join(tmpdir(), "levelwave-git-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** From a repository of the checkout as it stands, with nothing built, into a project without React. */
async function installFromGit() {
  const repository = join(scratch, "repository");
  cpSync(checkout, repository, {
    recursive: true,
    filter: (path) => !["node_modules", "dist", ".git"].includes(basename(path)),
  });
  const git = (...args) =>
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", ...args);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message", "The checkout");
  return install(join(scratch, "game"), `git+${pathToFileURL(repository)}`, ["three", "vite"]);
}

describe.each([
  ["the tarball", async () => inject("project")],
  ["a git URL", installFromGit],
])("installed from %s", (_, installed) => {
  let project: string;
  let app: string;
  const levelwave = (...args) => run(app, binOf(project, "levelwave"), ...args);

  beforeAll(async () => {
    project = await installed();
    app = await newApp(project, "classic");
  });

  it("generates from a bundled kit, alone and in a pool of workers", async () => {
    const kit = join(project, "node_modules/levelwave/assets/classic/kit.json");
    const report = await levelwave("generate", kit, "--size", "6x1x6", "--out", "level.json", "--json");
    expect(JSON.parse(report).ok).toBe(true);
    expect(JSON.parse(readFileSync(join(app, "level.json"), "utf8")).placements).toHaveLength(36);
    await levelwave("batch", "classic", "--seeds", "1..2", "--workers", "2", "--out", "runs");
    expect(existsSync(join(app, "runs/seed-2.json"))).toBe(true);
  });

  it("serves the editor", async () => {
    const command = [binOf(project, "levelwave"), "edit", "public/scenes/classic.json", "--port", "0"];
    await withServer(app, command, (url) => withPage(url, ({ drawsInstances }) => drawsInstances(100)));
  });

  it.each(["dev", "build"])("shows a level from a worker in the app that init starts (vite %s)", (mode) =>
    withVite(project, app, mode, (url) => withPage(url, expectStarterToWork)),
  );
});
