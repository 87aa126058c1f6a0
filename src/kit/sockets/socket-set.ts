import type { Socket } from "../kit.ts";
import { ORIENTATIONS, type Orientation } from "../orientation.ts";
import { poseName } from "./derive.ts";

interface SocketDraft {
  fits: Set<string>;
  mirrored: string;
  turned: string;
}

/** A kit's sockets while they are put together. Each change holds for mirrored and turned modules too. */
export class SocketSet {
  readonly #entries = new Map<string, SocketDraft>();
  /** The names that were merged away, and into what. */
  readonly #merged = new Map<string, string>();

  /** Adds a socket or replaces it. Its fits become mutual in `finish`. */
  set(name: string, { fits = new Set(), mirrored = name, turned = name }: Partial<Socket>): void {
    this.#entries.set(name, { fits: new Set(fits), mirrored, turned });
  }

  has(name: string): boolean {
    return this.#entries.has(this.resolve(name));
  }

  names(): string[] {
    return [...this.#entries.keys(), ...this.#merged.keys()];
  }

  /** What a socket is called after all merges. */
  resolve(name: string): string {
    const into = this.#merged.get(name);
    return into === undefined ? name : this.resolve(into);
  }

  /** What a socket becomes when its module is oriented. */
  posed(name: string, { turns, mirrored }: Orientation): string {
    let posed = mirrored ? this.#entry(name).mirrored : name;
    for (let turn = 0; turn < turns; turn++) posed = this.#entry(posed).turned;
    return this.resolve(posed);
  }

  allow(a: string, b: string): void {
    for (const pose of ORIENTATIONS) this.#entry(this.posed(a, pose)).fits.add(this.posed(b, pose));
  }

  forbid(a: string, b: string): void {
    const drop = (from: string, other: string): void => {
      const { fits } = this.#entry(from);
      for (const name of fits) if (this.resolve(name) === other) fits.delete(name);
    };
    for (const pose of ORIENTATIONS) {
      drop(this.posed(a, pose), this.posed(b, pose));
      drop(this.posed(b, pose), this.posed(a, pose));
    }
  }

  merge(into: string, from: string): void {
    if (this.resolve(into) === this.resolve(from)) return;
    const [kept, gone] = [this.#entry(into), this.#entry(from)];
    this.#entries.delete(this.resolve(from));
    this.#merged.set(this.resolve(from), this.resolve(into));
    for (const name of gone.fits) kept.fits.add(name);
    this.merge(kept.mirrored, gone.mirrored);
    this.merge(kept.turned, gone.turned);
  }

  /** Makes new sockets like `original` and its other poses, which fit only each other. Gives each one's copy. */
  copy(original: string, stem: string): Map<string, string> {
    const copies = new Map<string, string>();
    for (const pose of ORIENTATIONS) {
      const posed = this.posed(original, pose);
      if (!copies.has(posed)) copies.set(posed, poseName(stem, pose));
    }
    for (const [name, copy] of copies) {
      const { fits, mirrored, turned } = this.#entry(name);
      this.set(copy, {
        fits: new Set([...fits].flatMap((other) => copies.get(this.resolve(other)) ?? [])),
        mirrored: copies.get(this.resolve(mirrored)),
        turned: copies.get(this.resolve(turned)),
      });
    }
    return copies;
  }

  finish(): Map<string, Socket> {
    const sockets = new Map<string, SocketDraft>();
    for (const name of [...this.#entries.keys()].sort()) {
      const { mirrored, turned } = this.#entry(name);
      sockets.set(name, { fits: new Set(), mirrored: this.resolve(mirrored), turned: this.resolve(turned) });
    }
    for (const [name, socket] of sockets) {
      for (const other of this.#entry(name).fits) {
        socket.fits.add(this.resolve(other));
        sockets.get(this.resolve(other))?.fits.add(name);
      }
    }
    return sockets;
  }

  #entry(name: string): SocketDraft {
    const entry = this.#entries.get(this.resolve(name));
    if (!entry) throw new Error(`There is no socket "${name}".`);
    return entry;
  }
}
