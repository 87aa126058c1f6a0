import { existsSync, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { Command, Option, type OptionValues } from "commander";
import { applyEdits, findNodeAtLocation, modify, parseTree } from "jsonc-parser";
import { type FileSource, InputError, loadScene } from "../index.ts";
import { diskFiles, writeFileAtomically } from "../node/index.ts";
import { packageFolder } from "./package-folder.ts";
import { printable } from "./terminal.ts";

type ProjectFiles = Map<string, Uint8Array | string>;

/** The scene that the starter project, examples/three, loads. */
const STARTER_SCENE = "arena";
const STARTER_PACKAGE = { private: true, type: "module", scripts: { dev: "vite", build: "vite build" } };

export function initCommand(): Command {
  const scenes = readdirSync(join(packageFolder(), "scenes")).filter((file) => file.endsWith(".json"));
  return new Command("init")
    .description(
      "Copy a bundled scene and its kit into a project, with a page that shows it if there is none",
    )
    .argument("[folder]", "the project, which need not exist yet", ".")
    .addOption(
      new Option("--scene <name>", "the scene to start from")
        .choices(scenes.map((file) => basename(file, ".json")))
        .default(STARTER_SCENE),
    )
    .action(run);
}

async function run(folder: string, { scene }: OptionValues): Promise<void> {
  const has = (path: string): boolean => existsSync(join(folder, path));
  const sceneFile = `public/scenes/${scene}.json`;
  if (has(sceneFile))
    throw new InputError("This file exists already, so nothing was written.", {
      file: join(folder, sceneFile),
    });
  const needsStarter = !["index.html", "main.ts", "src", "app"].some(has);
  const files: ProjectFiles = new Map([
    ...(await sceneWithKit(scene)),
    ...(needsStarter ? await starterFiles(scene) : []),
  ]);
  // Scenes share kits, and the project's copy may have been changed since.
  const kept = [...files.keys()].filter(has);
  for (const path of kept) files.delete(path);
  for (const [path, content] of files) await writeFileAtomically(join(folder, path), content);

  const missing = [
    ...(has("node_modules/levelwave") ? [] : [installSpecifier()]),
    ...["three", ...(needsStarter ? ["vite"] : [])].filter((name) => !has(`node_modules/${name}`)),
  ];
  const steps = [
    missing.length > 0 && `npm install ${missing.join(" ")}`,
    needsStarter && "npx vite",
    `npx levelwave edit ${sceneFile}`,
  ];
  const keptNote = kept.length > 0 ? `, and left ${kept.length} that were there as they are` : "";
  console.log(
    `Wrote ${files.size} files to ${printable(resolve(folder))}${keptNote}. Next, in that folder:\n`,
  );
  for (const step of steps) if (step) console.log(`  ${step}`);
}

/** A bundled scene and its kit's files, at the same relative paths under public/, which bundlers serve unchanged. */
async function sceneWithKit(name: string): Promise<ProjectFiles> {
  const files: ProjectFiles = new Map();
  const copying: FileSource = {
    ...diskFiles,
    async read(file) {
      const bytes = await diskFiles.read(file);
      const path = join("public", relative(packageFolder(), file));
      files.set(
        path,
        file.endsWith(".json") ? withInstalledSchema(new TextDecoder().decode(bytes), path) : bytes,
      );
      return bytes;
    },
  };
  await loadScene(copying, join(packageFolder(), "scenes", `${name}.json`));
  return files;
}

function withInstalledSchema(json: string, path: string): string {
  const tree = parseTree(json);
  const schema = tree && findNodeAtLocation(tree, ["$schema"]);
  if (!schema) return json;
  const installed = relative(dirname(path), join("node_modules/levelwave/schemas", basename(schema.value)));
  return applyEdits(json, modify(json, ["$schema"], installed.replaceAll(sep, "/"), {}));
}

async function starterFiles(scene: string): Promise<ProjectFiles> {
  const files: ProjectFiles = new Map([
    ["package.json", `${JSON.stringify(STARTER_PACKAGE, undefined, 2)}\n`],
  ]);
  const example = join(packageFolder(), "examples", "three");
  for (const file of readdirSync(example)) {
    const text = await readFile(join(example, file), "utf8");
    files.set(file, text.replaceAll(`/scenes/${STARTER_SCENE}.json`, `/scenes/${scene}.json`));
  }
  return files;
}

/** What to give `npm install` for this copy of Levelwave. */
function installSpecifier(): string {
  return existsSync(join(packageFolder(), ".git"))
    ? `git+${pathToFileURL(packageFolder())}`
    : "<the git URL or tarball of Levelwave>";
}
