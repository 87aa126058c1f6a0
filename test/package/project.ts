import { execFile, spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify, stripVTControlCharacters } from "node:util";
import { preview } from "vite";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));
const { devDependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));

/** A user's shell: nothing of the checkout on the path, and none of what npm and vitest set for this run. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(?!config_(registry|cache|userconfig))|VITEST|NODE_ENV|NODE_PATH|FORCE_COLOR|INIT_CWD)/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(delimiter),
  NO_COLOR: "1",
  // Not the developer's own.
  LEVELWAVE_CACHE: join(tmpdir(), "levelwave-package-cache"),
  NEXT_TELEMETRY_DISABLED: "1",
};

/** Rejects, with all its output, unless it exits with 0. */
async function execute(cwd, command, args) {
  try {
    return await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 28 });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** What it printed. */
export const run = async (cwd, command, ...args) => (await execute(cwd, command, args)).stdout;

/** Runs a line of the docs, with the project's own program in the place of `npx`. Gives `stdout` and `stderr`. */
export const runLine = (project, cwd, line) =>
  execute(cwd, "sh", ["-c", line.replace(/^npx (\w+)/, (_, name) => JSON.stringify(binOf(project, name)))]);

export const atOwnVersion = (name) => `${name}@${devDependencies[name]}`;

/** Makes an empty project, and installs these packages in it. */
export async function install(folder, packages) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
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

/** Serves a folder's files as they are, as any web server would. */
export async function withSite(folder, use) {
  const server = await preview({
    configFile: false,
    root: folder,
    appType: "mpa",
    logLevel: "silent",
    build: { outDir: "." },
    preview: { host: "127.0.0.1", port: 0 },
  });
  try {
    return await use(server.resolvedUrls.local[0]);
  } finally {
    await server.close();
  }
}

/** Serves a folder with the project's Vite and no configuration: as it is ("dev"), or built. */
export async function withVite(project, folder, mode, use) {
  const vite = binOf(project, "vite");
  if (mode === "dev") return withServer(folder, [vite, "dev", "--host", "127.0.0.1", "--port", "0"], use);
  await run(folder, vite, "build");
  return withSite(join(folder, "dist"), use);
}
