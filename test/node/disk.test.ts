import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { LIMITS } from "../../src/errors/limits.ts";
import { diskFiles, writeFileAtomically } from "../../src/node/index.ts";

let folder: string;
const at = (name) => join(folder, name);
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "levelwave-"));
  writeFileSync(at("b.bin"), "old");
});
afterEach(() => rmSync(folder, { recursive: true }));

describe("diskFiles", () => {
  it("reads files and lists folders", async () => {
    mkdirSync(at("a"));
    expect(await diskFiles.read(at("b.bin"))).toEqual(new TextEncoder().encode("old"));
    expect(await diskFiles.list(folder)).toEqual(["a", "b.bin"]);
    expect(await diskFiles.list(at("b.bin"))).toBeUndefined();
  });

  it("names a file that is missing, a folder or too large", async () => {
    truncateSync(at("b.bin"), LIMITS.fileBytes + 1);
    await expect(diskFiles.read(at("gone.glb"))).rejects.toThrow(
      "gone.glb: Cannot read this file: no such file",
    );
    await expect(diskFiles.read(folder)).rejects.toThrow("This is a folder");
    await expect(diskFiles.read(at("b.bin"))).rejects.toThrow("b.bin: Too large");
  });

  it.skipIf(process.platform === "win32")(
    "follows links, but not to another kind of file or back up",
    async () => {
      symlinkSync(at("b.bin"), at("c.bin"));
      symlinkSync(at("b.bin"), at("d.png"));
      symlinkSync(folder, at("loop"));
      expect(await diskFiles.read(at("c.bin"))).toHaveLength(3);
      await expect(diskFiles.read(at("d.png"))).rejects.toThrow("a link to another kind of file");
      expect(await diskFiles.list(folder)).toEqual(["b.bin", "c.bin", "d.png"]);
    },
  );
});

describe("writeFileAtomically", () => {
  it("replaces by rename, creates folders and leaves nothing else", async () => {
    const before = statSync(at("b.bin")).ino;
    await writeFileAtomically(at("b.bin"), new TextEncoder().encode("a new one").subarray(2, 5));
    await writeFileAtomically(at("x/y/c.json"), "é");
    expect([readFileSync(at("b.bin"), "utf8"), readFileSync(at("x/y/c.json"), "utf8")]).toEqual(["new", "é"]);
    expect(statSync(at("b.bin")).ino).not.toBe(before);
    expect(readdirSync(folder)).toEqual(["b.bin", "x"]);
  });

  it("explains a failure and leaves what was there", async () => {
    await expect(writeFileAtomically(at("b.bin/c"), "")).rejects.toThrow("part of its path is a file");
    await expect(writeFileAtomically(folder, "")).rejects.toThrow("it is a folder");
    expect(readFileSync(at("b.bin"), "utf8")).toBe("old");
  });
});
