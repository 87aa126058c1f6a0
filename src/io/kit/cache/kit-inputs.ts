import { isAbsolute, join, relative } from "pathe";
import { InputError } from "../../../errors/input-error.ts";
import { digest } from "../../files/digest.ts";
import type { FileSource } from "../../files/file-source.ts";
import { withKeptListings } from "../../files/kept-listings.ts";
import { findPath } from "../../files/paths.ts";
import type { NameSet } from "../../meshes/mesh-node.ts";

/** The name of a baked kit, which lies beside the kit file. */
export const BAKED_FILE = "kit.baked";

/** All that reading a kit's meshes can ask about. */
export interface KitSurroundings {
  readonly files: FileSource;
  /** Where the kit file is, or would be. */
  readonly folder: string;
  /** What the kit is called, which may depend on where it is. */
  readonly name: string;
  /** The modules of the saved level that the kit is opened for. */
  readonly placed: NameSet;
  /** The kit's `files`: those that have been read so far, with a zip in place of what it holds. */
  filesRead(): string[];
}

type Question = "read" | "list" | "find" | "placed";

/**
 * Something that reading a kit asked, about a name or a path from the kit's folder, and a digest of the answer. Given
 * the same kit file and the same answers, reading gives the same kit.
 */
export type KitInput = readonly [question: Question, subject: string, answer: string];

/** The answer for a file that is missing, or a path that is no folder. */
const NONE = "";

/** The same surroundings, and the inputs that have been taken from them so far. */
export function recordInputs(given: KitSurroundings): KitSurroundings & { inputs(): KitInput[] } {
  const { folder } = given;
  const files = withKeptListings(given.files);
  const inputs = new Map<string, KitInput>();
  const note = (...input: KitInput): void => void inputs.set(`${input[0]} ${input[1]}`, input);
  return {
    ...given,
    files: {
      async read(path: string): Promise<Uint8Array> {
        const reading = files.read(path);
        note("read", pathFrom(folder, path), await digestOfFile(reading));
        return reading;
      },
      async list(path: string): Promise<string[] | undefined> {
        const names = await files.list(path);
        note("list", pathFrom(folder, path), digestOfListing(names));
        return names;
      },
      async find(path: string): Promise<string | undefined> {
        const found = await findPath(files, path);
        note("find", pathFrom(folder, path), describeFound(folder, found));
        return found;
      },
    },
    placed: {
      has(name: string): boolean {
        note("placed", name, `${given.placed.has(name)}`);
        return given.placed.has(name);
      },
    },
    inputs: () => [...inputs.values()],
  };
}

/** Whether every question still gets the same answer. */
export async function areUnchanged(inputs: readonly KitInput[], given: KitSurroundings): Promise<boolean> {
  const { folder, placed } = given;
  const files = withKeptListings(given.files);
  const isUnchanged = async ([question, subject, answer]: KitInput): Promise<boolean> => {
    if (question === "placed") return answer === `${placed.has(subject)}`;
    const path = pathIn(folder, subject);
    if (question === "read") return answer === (await digestOfFile(files.read(path)));
    if (question === "find") return answer === describeFound(folder, await findPath(files, path));
    const names = await files.list(path);
    // A web server lists no folder, so there a kit is judged by the files that it names.
    return (names === undefined && files.find !== undefined) || answer === digestOfListing(names);
  };
  // A few at a time: a process may hold only so many files open.
  const waiting = inputs.values();
  let isSame = true;
  const work = async (): Promise<void> => {
    for (const input of waiting) if (isSame && !(await isUnchanged(input))) isSame = false;
  };
  await Promise.all(Array.from({ length: 16 }, work));
  return isSame;
}

/** The path that an input's subject stands for. */
export function pathIn(folder: string, subject: string): string {
  return isAbsolute(subject) ? subject : join(folder, subject);
}

function pathFrom(folder: string, path: string): string {
  return isAbsolute(folder) === isAbsolute(path) ? relative(folder, path) : path;
}

function describeFound(folder: string, found: string | undefined): string {
  return found === undefined ? NONE : `at ${pathFrom(folder, found)}`;
}

/** A file that cannot be read may leave a warning with the reason, so the reason stands for its content. */
async function digestOfFile(reading: Promise<Uint8Array>): Promise<string> {
  try {
    return digest(await reading);
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}

function digestOfListing(names: readonly string[] | undefined): string {
  return names ? digest(names.filter((name) => name !== BAKED_FILE).join("/")) : NONE;
}
