import { writeScene } from "../../index.ts";
import { EXPORT_FORMATS, type ExportOptions } from "../../tools/index.ts";
import { download } from "../project/download.ts";
import { inform } from "../state/notices.ts";
import { currentProject } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";
import { saveToDisk } from "./disk-sync.ts";

/** Writes the opened file under `levelwave edit`. Any other project is downloaded. */
export function save(): void {
  enqueue(
    "Saving",
    async (context) => {
      const project = currentProject();
      if (project.source.kind === "disk") return saveToDisk(project, context);
      const name = `${project.source.name}.json`;
      download(name, writeScene(project.scene));
      inform(`Downloaded ${name}.${project.kitEdit ? " Your kit.json is saved from the Kit tab." : ""}`);
    },
    "save",
  );
}

export function exportLevel(format: number, options: ExportOptions = {}): void {
  enqueue("Exporting", async (context) => {
    const { source, scene, kit } = currentProject();
    const content = await foreground.run((jobs) => jobs.exportLevel(scene, format, options), {
      kit,
      ...context,
    });
    downloadAndInform(source.name + EXPORT_FORMATS[format].ending, content);
  });
}

export function exportPack(): void {
  enqueue("Packing", async (context) => {
    const { source, scene, files, file, kitEdit } = currentProject();
    downloadAndInform(
      `${source.name}.zip`,
      await foreground.run((jobs) => jobs.pack({ scene, files, file, kitEdit }), context),
    );
  });
}

export function downloadAndInform(name: string, content: Uint8Array | string): void {
  download(name, content);
  inform(`Downloaded ${name}.`);
}
