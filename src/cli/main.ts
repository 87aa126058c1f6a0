import { config } from "zod";

// A command checks a file or two, which takes less time than to compile a checker for them.
// Only the schemas that are made afterwards obey this, so the program is imported later.
config({ jitless: true });

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
// Not awaited, since the build is CommonJS. A rejection still ends the process with its error.
import("./program.ts").then(({ runCli }) => runCli(process.argv.slice(2)));
