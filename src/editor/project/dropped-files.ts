import { LIMITS } from "../../tools/index.ts";

/** Dropped or chosen files, by their paths. */
export type PickedFiles = ReadonlyMap<string, File>;

/** The files of a drop, folders included. It must be called during the event. */
export async function filesOfDrop({ items, files }: DataTransfer): Promise<PickedFiles> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return filesOfInput(files);
  const found = new Map<string, File>();
  for (const entry of entries) {
    if (entries.length > LIMITS.files)
      throw new Error(`That folder holds more than ${LIMITS.files} files. Drop only the kit's own folder.`);
    if (isFolder(entry))
      entries.push(...(await entriesIn(entry)).filter(({ name }) => !name.startsWith(".")));
    else found.set(entry.fullPath.slice(1), await fileOf(entry as FileSystemFileEntry));
  }
  return found;
}

/** Shows the browser's dialog for choosing files or a folder. */
export function pickFiles(kind: "files" | "folder", onPicked: (picked: PickedFiles) => void): void {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    multiple: true,
    webkitdirectory: kind === "folder",
  });
  input.addEventListener("change", () => input.files && onPicked(filesOfInput(input.files)));
  input.click();
}

function filesOfInput(files: FileList): PickedFiles {
  return new Map([...files].map((file) => [file.webkitRelativePath || file.name, file]));
}

function isFolder(entry: FileSystemEntry): entry is FileSystemDirectoryEntry {
  return entry.isDirectory;
}

function fileOf(entry: FileSystemFileEntry): Promise<File> {
  return new Promise((resolve, reject) => entry.file(resolve, reject));
}

/** A reader gives a folder's entries a hundred at a time. */
async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (more.length === 0) return entries;
    entries.push(...more);
  }
}
