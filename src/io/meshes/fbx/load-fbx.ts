import { type Group, Loader, LoadingManager, Texture } from "three";

/** An FBX scene whose textures hold no picture yet, only `userData.reference`. */
export interface FbxScene {
  readonly scene: Group;
  /** The pictures within the file, by reference. */
  readonly embedded: ReadonlyMap<string, Blob>;
}

/** Notes what a texture refers to, where three's own loader would fetch it. */
class ReferenceLoader extends Loader<Texture> {
  override load(reference: string): Texture {
    const texture = new Texture();
    texture.userData.reference = reference;
    return texture;
  }
}

export async function loadFbx(buffer: ArrayBuffer): Promise<FbxScene> {
  const { FBXLoader } = await import("three/addons/loaders/FBXLoader.js");
  const loader = new FBXLoader(new LoadingManager().addHandler(/^/, new ReferenceLoader()));
  const embedded = new Map<string, Blob>();
  const keepBlob = (blob: Blob): string => {
    const reference = `blob:${embedded.size}`;
    embedded.set(reference, blob);
    return reference;
  };
  // The loader reads the window's size for cameras, makes object URLs for pictures and logs to the console. Parsing
  // is synchronous, so no other code can see these replacements.
  const restorers = [
    replaceProperty(URL, "createObjectURL", keepBlob),
    replaceProperty(console, "warn", () => {}),
    replaceProperty(console, "error", () => {}),
  ];
  if (typeof window === "undefined")
    restorers.push(replaceProperty(globalThis, "window", { innerWidth: 1, innerHeight: 1 }));
  try {
    return { scene: loader.parse(buffer, ""), embedded };
  } finally {
    for (const restore of restorers) restore();
  }
}

/** Replaces a property, and returns the function that puts it back. */
function replaceProperty(owner: object, key: string, value: unknown): () => void {
  const original = Object.getOwnPropertyDescriptor(owner, key);
  Object.defineProperty(owner, key, { value, configurable: true, writable: true });
  return () =>
    void (original ? Object.defineProperty(owner, key, original) : Reflect.deleteProperty(owner, key));
}
