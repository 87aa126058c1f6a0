import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { atOwnVersion, checkout, install, run } from "./project.ts";

const OTHERS = ["three", "vite", "vitest", "react", "react-dom", "@react-three/fiber"];
const PHYSICS = ["@dimforge/rapier3d-compat", "@react-three/rapier"];
const TYPES = ["typescript", "@types/three", "@types/react", "@types/react-dom", "@types/node"];
/** Not development dependencies, since an install from git would download them too. */
const BUNDLERS = ["next@~16.5.3", "webpack@~5.114.2", "webpack-cli@^6", "esbuild@~0.28.2"];

/**
 * Makes two projects outside the checkout, from one build:
 * - `bareProject` has only three, and Levelwave from a git URL.
 * - `project` has Levelwave from `tarball`, with React and the tools.
 */
export default async function setup({ provide }) {
  // While working on these tests, name a folder that is kept, and installed only when it is empty.
  const kept = process.env.LEVELWAVE_INSTALL;
  const folder = kept ?? mkdtempSync(join(tmpdir(), "levelwave-package-"));
  const [bareProject, project, tarball] = ["bare", "game", "levelwave.tgz"].map((name) => join(folder, name));
  if (readdirSync(folder).length === 0) {
    await install(bareProject, [await commitCheckout(join(folder, "repository")), atOwnVersion("three")]);
    // npm installs from git by running `npm pack` in a clone, so these are the files of that tarball.
    cpSync(join(bareProject, "node_modules/levelwave"), join(folder, "package"), { recursive: true });
    await run(folder, "tar", "-czf", basename(tarball), "package");
    await install(project, [tarball, ...[...OTHERS, ...PHYSICS, ...TYPES].map(atOwnVersion), ...BUNDLERS]);
  }
  provide("bareProject", bareProject);
  provide("project", project);
  provide("tarball", tarball);
  return () => kept ?? rmSync(folder, { recursive: true });
}

/** Gives the URL of a new repository of the checkout as it stands, with nothing built. */
async function commitCheckout(repository) {
  cpSync(checkout, repository, {
    recursive: true,
    filter: (path) => !["node_modules", "dist", ".git", "kit.baked"].includes(basename(path)),
  });
  const git = (...args) =>
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", ...args);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message", "The checkout");
  return `git+${pathToFileURL(repository)}`;
}
