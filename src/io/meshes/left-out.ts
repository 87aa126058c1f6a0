import type { MeshFileContext } from "./mesh-file-context.ts";

/** The one warning that names all that a file has and a module cannot keep, such as "skins" and "animations". */
export function warnLeftOut(context: MeshFileContext, kinds: readonly string[]): void {
  if (kinds.length > 0)
    context.warn(`Left out, since a module cannot keep them: ${[...new Set(kinds)].join(", ")}.`);
}
