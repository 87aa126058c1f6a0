import { extname } from "node:path";

/** Where a script of this folder is, and the arguments that a thread needs to run it. */
export function workerScript(name: string): { url: URL; execArgv: string[] } {
  const ending = extname(import.meta.url);
  return {
    // The command line has this code bundled in the folder beside this one.
    url: new URL(`../node/${name}${ending}`, import.meta.url),
    execArgv: ending === ".ts" ? ["--import", typeScriptLoader()] : [],
  };
}

/** Run from source, a thread must register tsx itself: Node 20 does not pass its hooks on. */
function typeScriptLoader(): string {
  const source = `import { register } from ${JSON.stringify(import.meta.resolve("tsx/esm/api"))}; register();`;
  return `data:text/javascript,${encodeURIComponent(source)}`;
}
