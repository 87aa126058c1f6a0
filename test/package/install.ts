import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkout, install, run } from "./project.ts";

const OTHERS = ["three", "vite", "vitest", "react", "react-dom", "@react-three/fiber"];
const TYPES = ["typescript", "@types/three", "@types/react", "@types/react-dom", "@types/node"];

/** Packs the checkout, which builds it, and installs the tarball in an empty project outside it. */
export default async function setup({ provide }) {
  // While working on these tests, name a folder that is kept, and installed only when it is empty.
  const kept = process.env.LEVELWAVE_INSTALL;
  const folder = kept ?? mkdtempSync(join(tmpdir(), "levelwave-package-"));
  const tarball = () =>
    join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz")),
    );
  const project = join(folder, "game");
  if (readdirSync(folder).length === 0) {
    await run(checkout, "npm", "pack", "--pack-destination", folder);
    await install(project, tarball(), [...OTHERS, ...TYPES]);
  }
  provide("project", project);
  provide("tarball", tarball());
  return () => kept ?? rmSync(folder, { recursive: true });
}
