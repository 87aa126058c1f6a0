import { strFromU8, strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { memoryFiles } from "../../../src/io/files/memory-files.ts";
import { findPath, locatePath, referenceTo, resolvePath } from "../../../src/io/files/paths.ts";
import { withZips } from "../../../src/io/files/with-zips.ts";
import { zipFiles } from "../../../src/io/files/zip-files.ts";

const zip = (contents, options?) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(contents).map(([name, text]) => [name, strToU8(text)])),
      options,
    ),
  );
const directoryOf = (bytes) => bytes.indexOf("PK\x01\x02");

describe("paths", () => {
  const files = memoryFiles({ "kit/Meshes/Cafe\u0301.GLB": "", "kit/a.glb": "", "kit/A.glb": "" });

  it("resolves against the file, with either slash", () => {
    expect(resolvePath("scenes/a.json", "..\\kit\\kit.json")).toBe("kit/kit.json");
    expect(referenceTo("/work/scenes/a.json", "/work/kit/kit.json")).toBe("../kit/kit.json");
  });

  it.each(["https://example.invalid/a.glb", "file:///a.glb", "\\\\server\\a.glb"])("refuses %s", (url) => {
    expect(() => resolvePath("kit.json", url)).toThrow("Levelwave fetches nothing");
  });

  it("finds a file whatever its case and accents, the exact spelling first", async () => {
    expect(await locatePath(files, "kit/kit.json", "meshes\\caf\u00e9.glb")).toBe(
      "kit/Meshes/Cafe\u0301.GLB",
    );
    expect(await findPath(files, "kit/a.glb")).toBe("kit/a.glb");
    expect(await findPath(files, "kit/")).toBe("kit");
    expect(await findPath(files, "kit/none/a.glb")).toBeUndefined();
  });
});

describe("zips", () => {
  it("skips a wrapping folder and what macOS adds", async () => {
    const files = zipFiles(
      zip({ "Kit/": "", "Kit/a.obj": "a", "Kit\\b\\c.png": "c", "__MACOSX/Kit/._a.obj": "" }),
      "k.zip",
    );
    expect(await files.list("k.zip")).toEqual(["a.obj", "b"]);
    expect(strFromU8(await files.read("k.zip/b/c.png"))).toBe("c");
  });

  it("opens as a folder among other files", async () => {
    const files = withZips(memoryFiles({ "in/K.ZIP": zip({ "a.txt": "a" }), "folder.zip/b.txt": "b" }));
    expect(strFromU8(await files.read("in/K.ZIP/a.txt"))).toBe("a");
    expect(strFromU8(await files.read("folder.zip/b.txt"))).toBe("b");
  });

  it("reads names in UTF-8 and in code page 437", async () => {
    const bytes = zip({ "T_r.obj": "", "門.obj": "" });
    bytes[bytes.lastIndexOf("T_r") + 1] = 0x81;
    expect(await zipFiles(bytes, "k.zip").list("k.zip")).toEqual(["Tür.obj", "門.obj"]);
  });

  it.each(["../a.obj", "a/../../a.obj", "/a.obj", "C:\\a.obj"])("refuses the entry %s", (name) => {
    expect(() => zipFiles(zip({ [name]: "" }), "k.zip")).toThrow("points outside the zip");
  });

  it("refuses a bomb by its stated size, and one that understates it while unpacking", async () => {
    const bytes = zip({ "a.obj": " ".repeat(1e6) });
    bytes.writeUInt32LE(2e9, directoryOf(bytes) + 24);
    expect(() => zipFiles(bytes, "k.zip")).toThrow("k.zip: Too large: 2,000,000,000 bytes when unpacked");
    bytes.writeUInt32LE(10, directoryOf(bytes) + 24);
    await expect(zipFiles(bytes, "k.zip").read("k.zip/a.obj")).rejects.toThrow(
      "unpacks to more than it claims",
    );
  });

  it("notices a changed byte, a password and a missing end", async () => {
    const bytes = zip({ "a.obj": "v 1 2 3" }, { level: 0 });
    bytes.write("9", bytes.indexOf("2 3"));
    await expect(zipFiles(bytes, "k.zip").read("k.zip/a.obj")).rejects.toThrow("its checksum is wrong");
    bytes[directoryOf(bytes) + 8] |= 1;
    await expect(zipFiles(bytes, "k.zip").read("k.zip/a.obj")).rejects.toThrow("password");
    expect(() => zipFiles(bytes.subarray(0, 50), "k.zip")).toThrow(
      "k.zip: This zip file is damaged or cut off",
    );
  });
});
