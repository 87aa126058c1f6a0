export { exportGlb, type GlbOptions } from "./export-glb.ts";
