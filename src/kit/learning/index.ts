export type { LearnOptions } from "./learn.ts";
export { learnKit } from "./learn-kit.ts";
