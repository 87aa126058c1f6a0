import { type ReactNode, useEffect, useState } from "react";
import { counted, type RgbaImage } from "../../tools/index.ts";
import { Picture } from "../controls/picture.tsx";
import type { Project } from "../project/project.ts";
import { foreground } from "../worker/clients.ts";

interface VersionCardProps {
  readonly title: string;
  /** Undefined for a version that cannot be read. */
  readonly version?: Pick<Project, "scene" | "kit">;
  readonly note: string;
  /** What can be done with it. */
  readonly children: ReactNode;
}

/** One version of a scene to choose from, seen from above. */
export function VersionCard({ title, version, note, children }: VersionCardProps): ReactNode {
  const { scene, kit } = version ?? {};
  const [picture, setPicture] = useState<RgbaImage>();
  useEffect(() => {
    // A level that cannot be drawn, such as one of another kit, still shows its seed and size.
    if (scene && kit) foreground.run((jobs) => jobs.picture(scene), { kit }).then(setPicture, () => {});
  }, [scene, kit]);
  const facts = scene && [
    ...(scene.seed === undefined ? [] : [`Seed ${scene.seed}`]),
    scene.size.join(" × "),
    counted(scene.placements.length, "placement"),
  ];
  return (
    <section className="version" aria-label={title}>
      <h3>{title}</h3>
      <figure>{picture && <Picture image={picture} />}</figure>
      {facts && <p>{facts.join(" · ")}</p>}
      <small>{note}</small>
      <div className="row">{children}</div>
    </section>
  );
}
