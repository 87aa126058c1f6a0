import { InputError } from "../index.ts";
import { EXPORT_FORMATS, type ExportFormat } from "../tools/index.ts";

export const EXPORT_ENDINGS = EXPORT_FORMATS.map(({ ending }) => ending).join(", ");

/** The writer for the longest ending that matches, so that ".navmesh.glb" wins over ".glb". */
export function exporterFor(file: string): ExportFormat["write"] {
  const [format] = EXPORT_FORMATS.filter(({ ending }) => file.toLowerCase().endsWith(ending)).sort(
    (a, b) => b.ending.length - a.ending.length,
  );
  if (format) return format.write;
  throw new InputError(`Levelwave cannot export to this kind of file. Use one of ${EXPORT_ENDINGS}.`, {
    file,
  });
}
