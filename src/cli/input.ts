import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, InvalidArgumentError, Option, type OptionValues } from "commander";
import { InputError, type Kit, type OpenScene, type SceneDocument, type Vec3 } from "../index.ts";
import { diskFiles, writeFileAtomically } from "../node/index.ts";
import { moveScene, openInput, sizeFault, writeSceneInPieces } from "../tools/index.ts";
import { exampleFlags, exampleOptionsOf } from "./example-flags.ts";
import { addKitFlags, kitOptionsFrom } from "./kit-flags.ts";
import { requireFlag, requirementsOf } from "./require-flag.ts";
import { solverFlags, solverSettingsOf } from "./solver-flags.ts";
import { printWarnings } from "./terminal.ts";

/** The folder that holds Levelwave's own assets, scenes and schemas. */
export function packageFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json"))) folder = dirname(folder);
  return folder;
}

/** The input and the flags that say what to make of it, shared by the commands that generate. */
export function addInput(command: Command): Command {
  command
    .argument(
      "<input>",
      "a scene, a kit, a folder or file of meshes, a tile set, an example, or a bundled scene's name",
    )
    .option("--size <XxYxZ>", "the level's size in cells, such as 20x1x20")
    .addOption(
      new Option("--wrap [axes]", "join the two ends of these axes").preset("xz").argParser(parseAxes),
    )
    .option("--learn", "take the scene as an example, and learn the rules from its level")
    .option("--fallback <module>", "fill cells that nothing fits with this module")
    .addOption(requireFlag());
  for (const option of [...solverFlags(), ...exampleFlags()]) command.addOption(option);
  return addKitFlags(command);
}

/** Opens the input, with the flags of `addInput` applied. */
export async function openWithFlags(input: string, flags: OptionValues): Promise<OpenScene> {
  const size = flags.size === undefined ? undefined : parseSize(flags.size, input);
  const learn = exampleOptionsOf(flags);
  const kitOptions = { ...kitOptionsFrom(flags), ...(Object.keys(learn).length > 0 && { learn }) };
  const opened = await openInput(diskFiles, orBundled(input), kitOptions, flags.learn);
  printWarnings(opened.kit.warnings);
  const { scene } = opened;
  const solver = { ...scene.solver, ...solverSettingsOf(flags) };
  const requirements = requirementsOf(flags);
  return {
    ...opened,
    scene: {
      ...scene,
      size: size ?? scene.size,
      // An image's ground is the border along z.
      wrap:
        flags.wrap?.filter((axis: string) => axis !== "z" || !scene.kitOptions?.learn?.ground) ?? scene.wrap,
      fallback: flags.fallback ?? scene.fallback,
      solver: Object.keys(solver).length > 0 ? solver : undefined,
      requirements: requirements ?? scene.requirements,
    },
  };
}

/** "arena" stands for the bundled scene of that name, unless there is such a file. */
export function orBundled(input: string): string {
  const bundled = join(packageFolder(), "scenes", `${input}.json`);
  return /^[\w-]+$/.test(input) && !existsSync(input) && existsSync(bundled) ? bundled : input;
}

/** Saves a scene that was opened from `from`, with its paths made relative to where it goes. */
export async function saveScene(scene: SceneDocument, from: string, to: string): Promise<void> {
  await writeFileAtomically(to, writeSceneInPieces(moveScene(withSchema(scene), resolve(from), resolve(to))));
}

/** So that code editors complete a saved scene. */
export function withSchema(scene: SceneDocument): SceneDocument {
  return { ...scene, $schema: scene.$schema ?? join(packageFolder(), "schemas", "scene.schema.json") };
}

/** A slip of the tab key must not put a level in the place of a kit file, a mesh or a sample picture. */
export function protectKit({ files = [] }: Kit, out: string): void {
  if (files.some((file) => resolve(file) === resolve(out)))
    throw new InputError("This file is part of the kit, and would be replaced. Choose another name.", {
      file: out,
    });
}

/** Names `file` in errors about a scene's settings, which the library knows no file for. */
export async function blamingFile<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}

function parseSize(text: string, file: string): Vec3 {
  const lengths = text.split(/[x×,]/i).map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  if (lengths.length !== 3 || lengths.some(Number.isNaN)) {
    throw new InputError(
      `--size ${JSON.stringify(text)} is not a size. Write three whole numbers, such as 20x1x20.`,
      { file },
    );
  }
  const size: Vec3 = [lengths[0], lengths[1], lengths[2]];
  const fault = sizeFault(size);
  if (fault) throw new InputError(`--size: ${fault}`, { file });
  return size;
}

function parseAxes(text: string): string[] {
  if (!/^[xyz,]+$/.test(text)) throw new InvalidArgumentError("It takes some of x, y and z, such as xz.");
  return ["x", "y", "z"].filter((axis) => text.includes(axis));
}
