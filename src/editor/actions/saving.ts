import { EXPORT_FORMATS, type ExportOptions } from "../../tools/index.ts";
import { download } from "../project/download.ts";
import { sceneTextOf } from "../project/project.ts";
import { ask } from "../state/file-dialogs.ts";
import { inform } from "../state/notices.ts";
import { currentProject } from "../state/project-store.ts";
import { enqueue } from "../state/tasks.ts";
import { foreground } from "../worker/clients.ts";
import { saveToDisk } from "./disk-sync.ts";
import { findDestination, packProject } from "./save-as.ts";

/** Writes a project that is on disk. Any other gets a file under `levelwave edit`, and is downloaded elsewhere. */
export function save(): void {
  enqueue(
    "Saving",
    async (context) => {
      if (currentProject().source.kind === "disk") return saveToDisk(context);
      const destination = await findDestination();
      if (destination.kind !== "download") return ask({ type: "save-as", destination });
      const project = currentProject();
      const name = `${project.source.name}.json`;
      download(name, sceneTextOf(project));
      const kit = project.scene.kit === "." ? "in the same folder" : `at ${project.scene.kit}`;
      const edit = project.kitEdit ? ", with the kit.json that the Kit tab saves" : "";
      inform(
        `Downloaded ${name}. It needs its kit ${kit}${edit}. Save as downloads a zip that opens by itself.`,
      );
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
    const project = currentProject();
    downloadAndInform(`${project.source.name}.zip`, await packProject(project, context));
  });
}

export function downloadAndInform(name: string, content: Uint8Array | string): void {
  download(name, content);
  inform(`Downloaded ${name}.`);
}
