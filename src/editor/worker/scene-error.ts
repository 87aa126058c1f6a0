import { check, InputError, type Kit, type Scene } from "../../index.ts";

/** Why a kit cannot take a scene's constraints or passes, if it cannot. No level is looked at. */
export async function findSceneError(kit: Kit, scene: Scene): Promise<string | undefined> {
  try {
    await check(kit, { ...scene, placements: [], requirements: undefined, roomGraph: undefined });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
