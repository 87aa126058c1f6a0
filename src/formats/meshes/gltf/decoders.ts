import type { DecoderModule } from "draco3dgltf";
import { InputError } from "../../../errors/input-error.ts";

let draco: Promise<DecoderModule> | undefined;

/** The WebAssembly decoders that a file's extensions need, under glTF Transform's names. Loaded on first use. */
export async function loadDecoders(extensions: readonly string[]): Promise<Record<string, unknown>> {
  const decoders: Record<string, unknown> = {};
  if (extensions.includes("KHR_draco_mesh_compression")) {
    draco ??= loadDraco();
    decoders["draco3d.decoder"] = await draco.catch((error) => {
      discardDecoders();
      throw new InputError(`The file needs the Draco decoder, which did not load: ${error}`);
    });
  }
  if (extensions.includes("EXT_meshopt_compression")) {
    const { MeshoptDecoder } = await import("meshoptimizer/decoder");
    await MeshoptDecoder.ready;
    decoders["meshopt.decoder"] = MeshoptDecoder;
  }
  return decoders;
}

/** A damaged file can leave Draco's module aborted for good, so the next file gets a new one. */
export function discardDecoders(): void {
  draco = undefined;
}

async function loadDraco(): Promise<DecoderModule> {
  const { default: draco3d } = await import("draco3dgltf");
  // A bundler turns this into the address of its own copy. Vite's dev server takes it for a relative path
  // instead, so the build also copies the file there. In Node the package finds the file by itself.
  const bundled = new URL("draco3dgltf/draco_decoder_gltf.wasm", import.meta.url);
  return draco3d.createDecoderModule(bundled.protocol === "file:" ? {} : { locateFile: () => bundled.href });
}
