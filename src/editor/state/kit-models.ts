import { useEffect, useState } from "react";
import type { Kit, Module } from "../../index.ts";
import type { Model } from "../../tools/index.ts";
import { kitInputsOf, type Project } from "../project/project.ts";
import { foreground } from "../worker/clients.ts";
import { warnOf } from "./notices.ts";

const NO_SOCKETS = { "+x": "", "-x": "", "+y": "", "-y": "", "+z": "", "-z": "" };
const AS_MODELLED = [{ turns: 0, mirrored: false }];

/** By a project's files, which a corrected role does not change, so that no thumbnail is drawn twice. */
const loaded = new WeakMap<Project["files"], Promise<Kit>>();

/** A kit in which each of the project's models, used or not, is a module, so that it can have a thumbnail. */
export function useKitOfModels(project: Project): Kit | undefined {
  const [models, setModels] = useState<Kit>();
  const { files } = project;
  useEffect(() => {
    let isCurrent = true;
    const loading = loaded.get(files) ?? loadModels(project);
    loaded.set(files, loading);
    loading.then(
      (kit) => isCurrent && setModels(kit),
      (error) => {
        loaded.delete(files);
        warnOf(error);
      },
    );
    return () => {
      isCurrent = false;
    };
  }, [files, project]);
  return models;
}

async function loadModels(project: Project): Promise<Kit> {
  const { name, cellSize, agent, analysis } = project.kit;
  const models = await foreground.run((jobs) => jobs.readKitModels(kitInputsOf(project)));
  const toModule = ({ name, mesh }: Pick<Model, "name" | "mesh">): Module => ({
    name,
    mesh: analysis?.inventory?.isMadeMatt
      ? mesh.map((part) => ({ ...part, material: { ...part.material, metalness: 0 } }))
      : mesh,
    tags: [],
    weight: 1,
    sockets: NO_SOCKETS,
    orientations: AS_MODELLED,
    symmetries: AS_MODELLED,
  });
  const modules = models.map(toModule);
  return { name, cellSize, agent, modules, sockets: new Map(), exclusions: [], borders: {}, warnings: [] };
}
