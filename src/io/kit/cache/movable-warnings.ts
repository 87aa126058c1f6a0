import { dirname, isAbsolute } from "pathe";
import { type KitInput, pathIn } from "./kit-inputs.ts";

/** A kit's warnings, which name files by their paths, in a form that is still true when the kit has moved. */
export interface MovableWarnings {
  /** Each warning in pieces: text and a folder in turn. A folder is a path from the kit's own. */
  readonly pieces: readonly (readonly string[])[];
  /** Set if they hold only in this folder, since they name it, or have relative paths that look like other text. */
  readonly onlyIn?: string;
}

export function makeMovable(
  warnings: readonly string[],
  folder: string,
  inputs: readonly KitInput[],
): MovableWarnings {
  if (warnings.length === 0) return { pieces: [] };
  const isAboutFolder = warnings.some((warning) => warning.startsWith(`${folder}: `));
  if (!isAbsolute(folder) || dirname(folder) === folder || isAboutFolder)
    return { pieces: warnings.map((warning) => [warning]), onlyIn: folder };
  const named = inputs.flatMap(([question, subject]) => (question === "read" ? dirname(subject) : []));
  const folders = new Map([".", ...named].map((each) => [prefixOf(pathIn(folder, each)), each]));
  const longestFirst = [...folders.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(`(${longestFirst.map((text) => text.replace(/\W/g, "\\$&")).join("|")})`);
  return {
    pieces: warnings.map((warning) => warning.split(pattern).map((piece) => folders.get(piece) ?? piece)),
  };
}

/** The warnings of the kit in `folder`, or undefined if they cannot be moved there. */
export function placeWarnings({ pieces, onlyIn }: MovableWarnings, folder: string): string[] | undefined {
  if (onlyIn !== undefined && onlyIn !== folder) return undefined;
  return pieces.map((warning) =>
    warning.map((piece, at) => (at % 2 === 0 ? piece : prefixOf(pathIn(folder, piece)))).join(""),
  );
}

/** What the paths of a folder's files start with. */
function prefixOf(folder: string): string {
  return folder === "." ? "" : folder.replace(/\/?$/, "/");
}
