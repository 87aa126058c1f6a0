import { execFile, spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify, stripVTControlCharacters } from "node:util";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
const { devDependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));

/** A user's shell: nothing of the checkout on the path, and none of what npm and vitest set for this run. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cache|userconfig))|VITEST|NODE_ENV|NODE_PATH|INIT_CWD)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(delimiter),
};

/** What it printed. Rejects, with all its output, unless it exits with 0. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Makes an empty project, and installs Levelwave from `source` with other packages at the checkout's versions. */
export async function install(folder, source, others) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  const versioned = others.map((name) => `${name}@${devDependencies[name]}`);
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source, ...versioned);
  return folder;
}

export const binOf = (project, name) => join(project, "node_modules", ".bin", name);

/** Starts a server, gives `use` the address that it prints, and stops it. */
export async function withServer(cwd, [command, ...args], use) {
  const server = spawn(command, args, { cwd, env });
  let output = "";
  const exited = new Promise((resolve) => server.on("exit", resolve));
  try {
    const url = await new Promise((resolve, reject) => {
      const read = (text) => {
        output += stripVTControlCharacters(`${text}`);
        const address = /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec(output);
        if (address) resolve(address[0]);
      };
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      exited.then(() => reject(new Error(`The server stopped.\n${output}`)));
    });
    return await use(url);
  } finally {
    server.kill();
    await exited;
  }
}

/** Serves a folder of a project with Vite and no configuration: as it is ("dev"), or built. */
export async function withVite(project, folder, mode, use) {
  const vite = binOf(project, "vite");
  if (mode === "build") await run(folder, vite, "build");
  return withServer(
    folder,
    [vite, mode === "build" ? "preview" : "dev", "--host", "127.0.0.1", "--port", "0"],
    use,
  );
}
