const { existsSync, readFileSync } = require("node:fs");
const { isMainThread } = require("node:worker_threads");

const STATUS = "/proc/self/status";

// On Linux, `maxRSS` starts at the size of the parent process, which would hide the peak of a small child.
const peak = () =>
  existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))[1]
    : process.resourceUsage().maxRSS;

if (isMainThread) process.on("exit", () => console.log("peak kB", peak()));
