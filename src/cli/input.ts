import { existsSync } from "node:fs";
import { realpath } from "node:fs/promises";
import { join, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option, type OptionValues } from "commander";
import {
  InputError,
  loadScene,
  type OpenScene,
  type RequirementSpec,
  type SceneDocument,
  type Vec3,
  writeScene,
} from "../index.ts";
import { diskFiles, writeFileAtomically } from "../node/index.ts";
import {
  canPickSize,
  isSizePicked,
  keepComments,
  moveScene,
  openInput,
  sizeFault,
  withRequirements,
  withSize,
  withSizeLeftOpen,
  writeSceneInPieces,
} from "../tools/index.ts";
import { cachedFiles } from "./cached-files.ts";
import { exampleFlags } from "./example-flags.ts";
import { addKitFlags, kitOptionsFrom, splitNumbers } from "./kit-flags.ts";
import { packageFolder } from "./package-folder.ts";
import { requireFlag, requirementsOf } from "./require-flag.ts";
import { solverFlags, solverSettingsOf } from "./solver-flags.ts";
import { printWarnings } from "./terminal.ts";

/** Adds the <input> argument and the flags that `generate` and `batch` share. */
export function addInputAndFlags(command: Command): Command {
  command
    .argument(
      "<input>",
      "a scene, a kit, a folder or file of meshes, a tile set, an example, or a bundled scene's or kit's name",
    )
    .option("--size <XxYxZ>", "the level's size in cells, such as 20x1x20")
    .addOption(
      new Option("--wrap [axes]", "join the two ends of these axes").preset("xz").argParser(parseAxes),
    )
    .option("--learn", "take the scene as an example, and learn the rules from its level")
    .option("--fallback <module>", "fill cells that nothing fits with this module")
    .option("--density <share>", "how many props there are: 0 for none, 1 as usual, up to 3", parseDensity)
    .addOption(requireFlag());
  for (const option of [...solverFlags(), ...exampleFlags()]) command.addOption(option);
  return addKitFlags(command);
}

/** Opens the input, with the flags of `addInputAndFlags` applied. */
export async function openWithFlags(input: string, flags: OptionValues): Promise<OpenScene> {
  const size = flags.size === undefined ? undefined : parseSize(flags.size, input);
  const opened = await openInput(cachedFiles, resolveInputName(input), kitOptionsFrom(flags), flags.learn);
  printWarnings(opened.kit.warnings);
  const scene = await withErrorContext(input, async () =>
    withSizeAndRequirements(opened, size, requirementsOf(flags)),
  );
  const solver = { ...scene.solver, ...solverSettingsOf(flags) };
  return {
    ...opened,
    scene: {
      ...scene,
      // An image's ground row lies at one end of z, so with a ground that axis cannot wrap.
      wrap:
        flags.wrap?.filter((axis: string) => axis !== "z" || !scene.kitOptions?.learn?.ground) ?? scene.wrap,
      ...(flags.density !== undefined && { furnishing: { density: flags.density } }),
      fallback: flags.fallback ?? scene.fallback,
      solver: Object.keys(solver).length > 0 ? solver : undefined,
    },
  };
}

function withSizeAndRequirements(
  { kit, scene: given, isImplied }: OpenScene,
  size?: Vec3,
  requirements?: readonly RequirementSpec[],
): SceneDocument {
  // The rooms that a kit gets by itself make way for a preset's.
  const plainSize = isImplied && requirements && isSizePicked(given) ? kit.defaultSize : undefined;
  const scene = plainSize ? withSize({ ...given, roomGraph: undefined }, plainSize) : given;
  // So does the circuit or the trail of a kit of tiles.
  const dropsPath = isImplied && requirements && kit.analysis?.terrain;
  const open = dropsPath ? { ...scene, constraints: [{ type: "landscape" as const }] } : scene;
  const sized = size ? withSize(open, size) : open;
  if (!requirements) return sized;
  // A bare kit's size is only a default, which may not suit a game mode.
  const picksSize = isImplied && !size && canPickSize({ requirements });
  return withRequirements(picksSize ? withSizeLeftOpen(sized) : sized, requirements);
}

/** Loads a scene, and throws an `InputError` if it has no placements. */
export async function loadPlacedScene(file: string): Promise<OpenScene> {
  const opened = await loadScene(cachedFiles, resolveSceneName(file));
  printWarnings(opened.kit.warnings);
  if (opened.scene.placements.length > 0) return opened;
  throw new InputError("The scene has no placements yet. Run `levelwave generate` on it with --out first.", {
    file,
  });
}

/** "arena" stands for the bundled scene of that name, unless there is such a file. */
export function resolveSceneName(input: string): string {
  return bundledIfBareName(input, join(packageFolder(), "scenes", `${input}.json`));
}

/** "arena" stands for the bundled kit of that name, unless there is such a file. */
export function resolveKitName(input: string): string {
  const folder = join(packageFolder(), "assets", input);
  const file = join(folder, "kit.json");
  return bundledIfBareName(input, existsSync(file) ? file : folder);
}

/** A bare name stands for the bundled scene of that name, or else for the bundled kit. */
export function resolveInputName(input: string): string {
  return resolveKitName(resolveSceneName(input));
}

function bundledIfBareName(input: string, bundled: string): string {
  return /^[\w-]+$/.test(input) && !existsSync(input) && existsSync(bundled) ? bundled : input;
}

/** Saves a scene that was opened from `from`, with its paths made relative to where it goes. */
export async function saveScene(scene: SceneDocument, from: string, to: string): Promise<void> {
  const moved = moveScene(withSchema(scene), resolve(from), resolve(to));
  const original = await readIfRewritten(from, to);
  await writeFileAtomically(
    to,
    original ? keepComments(writeScene(moved), original) : writeSceneInPieces(moved),
  );
}

/** The bytes of `input` if `output` is the same file, by whatever path, so that its comments can be kept. */
export async function readIfRewritten(input: string, output: string): Promise<Uint8Array | undefined> {
  const [from, to] = await Promise.all([input, output].map((file) => realpath(file).catch(() => undefined)));
  return from !== undefined && from === to ? diskFiles.read(input) : undefined;
}

/** Adds a `$schema` if there is none, so that code editors offer completion in the saved scene. */
export function withSchema(scene: SceneDocument): SceneDocument {
  return { ...scene, $schema: scene.$schema ?? join(packageFolder(), "schemas", "scene.schema.json") };
}

/** Adds `file` to an `InputError` that has no file. The library does not know where a scene's settings came from. */
export async function withErrorContext<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file) : error;
  }
}

function parseSize(text: string, file: string): Vec3 {
  const lengths = splitNumbers(text);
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

function parseDensity(text: string): number {
  const [density, ...others] = splitNumbers(text);
  if (others.length > 0 || !(density >= 0 && density <= 3))
    throw new InvalidArgumentError("It takes a number from 0 to 3.");
  return density;
}

function parseAxes(text: string): string[] {
  if (!/^[xyz,]+$/.test(text)) throw new InvalidArgumentError("It takes some of x, y and z, such as xz.");
  return ["x", "y", "z"].filter((axis) => text.includes(axis));
}
