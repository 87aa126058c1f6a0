import { readAll } from "./read-all.ts";

self.onmessage = async ({ data }) => self.postMessage(await readAll(data).catch(String));
