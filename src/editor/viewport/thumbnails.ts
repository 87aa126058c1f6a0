import {
  Box3,
  DirectionalLight,
  HemisphereLight,
  NeutralToneMapping,
  Object3D,
  PerspectiveCamera,
  Scene,
  Triangle,
  Vector3,
  WebGLRenderer,
} from "three";
import type { Kit, Level, Module } from "../../index.ts";
import { LevelObject } from "../../three/index.ts";
import { FROM_ASIDE, frame } from "./framing.ts";
import { SKY, SUN } from "./lighting.tsx";

const PIXELS = 128;
/** Another side must show this many times as much to be pictured instead. */
const AS_MODELLED_BONUS = 1.2;

const drawn = new WeakMap<Module, string>();
let studio: ReturnType<typeof buildStudio> | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** A level that holds one module, as it is modelled. */
export function levelShowing(kit: Kit, { name }: Module, turns = 0): Level {
  return { kit, size: [1, 1, 1], placements: [{ cell: [0, 0, 0], module: name, turns, mirrored: false }] };
}

/** A picture of a module as a URL. They are drawn one at a time, so that the page stays quick. */
export async function thumbnailOf(
  kit: Kit,
  module: Module,
  signal: AbortSignal,
): Promise<string | undefined> {
  if (!drawn.has(module)) {
    // A module without a picture still has its name.
    queue = queue
      .then(() => (signal.aborted || drawn.has(module) ? undefined : draw(kit, module)))
      .catch(() => undefined);
    await queue;
  }
  return drawn.get(module);
}

async function draw(kit: Kit, module: Module): Promise<void> {
  await new Promise((resume) => setTimeout(resume));
  studio ??= buildStudio();
  const { renderer, scene, camera, subject } = studio;
  await subject.update(levelShowing(kit, module, kit.cell ? 0 : turnsToItsFront(module))).ready;
  frame(camera, new Box3().setFromObject(subject), FROM_ASIDE);
  renderer.render(scene, camera);
  drawn.set(module, renderer.domElement.toDataURL());
}

/** The quarter turns that show most of its triangles, so that a facade is not pictured from behind. */
function turnsToItsFront({ mesh }: Module): number {
  const views = [0, 1, 2, 3].map((turns) =>
    FROM_ASIDE.clone().applyAxisAngle(Object3D.DEFAULT_UP, (-turns * Math.PI) / 2),
  );
  const counts = [0, 0, 0, 0];
  const [face, normal] = [new Triangle(), new Vector3()];
  for (const { positions, indices } of mesh) {
    for (let first = 0; first < indices.length; first += 3) {
      for (const [at, corner] of [face.a, face.b, face.c].entries())
        corner.fromArray(positions, indices[first + at] * 3);
      face.getNormal(normal);
      for (const [turns, view] of views.entries()) counts[turns] += Number(normal.dot(view) > 0);
    }
  }
  counts[0] *= AS_MODELLED_BONUS;
  return counts.indexOf(Math.max(...counts));
}

function buildStudio(): {
  renderer: WebGLRenderer;
  scene: Scene;
  camera: PerspectiveCamera;
  subject: LevelObject;
} {
  const renderer = new WebGLRenderer({ alpha: true, antialias: true });
  renderer.setSize(PIXELS, PIXELS);
  renderer.toneMapping = NeutralToneMapping;
  const sun = new DirectionalLight(SUN.colour, SUN.intensity);
  sun.position.copy(new Vector3(...SUN.direction));
  const subject = new LevelObject(undefined, { shadows: false });
  const scene = new Scene().add(subject, sun, new HemisphereLight(...SKY));
  return { renderer, scene, camera: new PerspectiveCamera(20, 1), subject };
}
