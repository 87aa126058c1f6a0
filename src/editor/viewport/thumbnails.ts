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
import { FROM_SIDE, frameBounds } from "./framing.ts";
import { SKY, SUN } from "./lighting.tsx";
import { withoutParts } from "./without-parts.ts";

const PIXELS = 128;
const FIELD_OF_VIEW = 20;
/** A module is turned for its picture only if that shows this many times as many triangles. */
const UNTURNED_BONUS = 1.2;

const thumbnails = new WeakMap<Module, string>();
let thumbnailScene: ReturnType<typeof createThumbnailScene> | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** A level of one cell that holds this module. */
export function singleModuleLevel(kit: Kit, { name }: Module, turns = 0): Level {
  const placements = [{ cell: [0, 0, 0], module: name, turns, mirrored: false }] as const;
  return { kit: withoutParts(kit), size: [1, 1, 1], placements };
}

/** A picture of a module as a URL. They are drawn one at a time, so that the page stays responsive. */
export async function renderThumbnail(
  kit: Kit,
  module: Module,
  signal: AbortSignal,
): Promise<string | undefined> {
  if (!thumbnails.has(module)) {
    // A failure is ignored, since the card still shows the name of the module.
    queue = queue
      .then(() => (signal.aborted || thumbnails.has(module) ? undefined : draw(kit, module)))
      .catch(() => undefined);
    await queue;
  }
  return thumbnails.get(module);
}

async function draw(kit: Kit, module: Module): Promise<void> {
  await new Promise((resume) => setTimeout(resume));
  thumbnailScene ??= createThumbnailScene();
  const { renderer, scene, camera, subject } = thumbnailScene;
  await subject.update(singleModuleLevel(kit, module, kit.cell ? 0 : turnsToFaceCamera(module))).ready;
  frameBounds(camera, new Box3().setFromObject(subject), FROM_SIDE);
  renderer.render(scene, camera);
  thumbnails.set(module, renderer.domElement.toDataURL());
}

/** The quarter turns that show most of its triangles, so that a facade is not pictured from behind. */
function turnsToFaceCamera({ mesh }: Module): number {
  const views = [0, 1, 2, 3].map((turns) =>
    FROM_SIDE.clone().applyAxisAngle(Object3D.DEFAULT_UP, (-turns * Math.PI) / 2),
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
  counts[0] *= UNTURNED_BONUS;
  return counts.indexOf(Math.max(...counts));
}

function createThumbnailScene(): {
  renderer: WebGLRenderer;
  scene: Scene;
  camera: PerspectiveCamera;
  subject: LevelObject;
} {
  const renderer = new WebGLRenderer({ alpha: true, antialias: true });
  renderer.setSize(PIXELS, PIXELS);
  renderer.toneMapping = NeutralToneMapping;
  const sun = new DirectionalLight(SUN.colour, SUN.intensity);
  sun.position.set(...SUN.direction);
  const subject = new LevelObject(undefined, { shadows: false, nodes: false });
  const scene = new Scene().add(subject, sun, new HemisphereLight(...SKY));
  return { renderer, scene, camera: new PerspectiveCamera(FIELD_OF_VIEW, 1), subject };
}
