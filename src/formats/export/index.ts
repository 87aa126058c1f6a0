export { EXPORT_FORMATS, type ExportFormat, type ExportOptions } from "./catalogue.ts";
export { exportGlb, type GlbOptions } from "./export-glb.ts";
export { packKit, packScene } from "./pack.ts";
