// Prints the time of the first check in a process. The argument is the folder of a built checkout.
import { openArena } from "./open-arena.ts";

const timeCheck = await openArena(process.argv[2]);
console.log(await timeCheck());
