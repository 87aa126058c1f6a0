/** By a script's name, the import of a module that holds it, gzipped and in base 64. */
export type PackedScripts = Readonly<Record<string, () => Promise<{ readonly default: string }>>>;

/** The build puts them in. Run from source, the reader imports its decoders by itself. */
declare const PACKED_DECODERS: PackedScripts;

const addresses = new Map<string, string>();

/** A blob: address, from which a worker can be started or can import. */
export async function addressOfScript(scripts: PackedScripts, name: string): Promise<string> {
  const address = addresses.get(name) ?? URL.createObjectURL(await unpack((await scripts[name]()).default));
  addresses.set(name, address);
  return address;
}

export function addressOfDecoder(specifier: string): Promise<string> {
  return addressOfScript(PACKED_DECODERS, specifier);
}

async function unpack(base64: string): Promise<Blob> {
  const binary = atob(base64);
  const gzipped = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) gzipped[at] = binary.charCodeAt(at);
  const script = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(script, { headers: { "content-type": "text/javascript" } }).blob();
}
