import {
  Color,
  DirectionalLight,
  Fog,
  HemisphereLight,
  NeutralToneMapping,
  type Object3D,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from "three";

/** In metres. Fog hides the chunks that come and go beyond it. */
export const SIGHT = 80;

export interface Stage {
  readonly scene: Scene;
  readonly renderer: WebGLRenderer;
  /** Draws from above and behind `subject`. */
  draw(subject: Object3D): void;
}

/** Plain three.js: a renderer, with a camera and a sun that travel along. */
export function createStage(canvas: HTMLCanvasElement): Stage {
  const renderer = new WebGLRenderer({ canvas, antialias: true });
  renderer.shadowMap.enabled = true;
  renderer.toneMapping = NeutralToneMapping;
  const camera = new PerspectiveCamera(45, 1, 1, 2 * SIGHT);
  const sun = new DirectionalLight("#fff3e0", 2.4);
  sun.castShadow = true;
  sun.shadow.mapSize.setScalar(2048);
  sun.shadow.normalBias = 0.1;
  Object.assign(sun.shadow.camera, { left: -SIGHT, right: SIGHT, top: SIGHT, bottom: -SIGHT });
  const scene = new Scene().add(new HemisphereLight("#e4f0ff", "#a08c74", 1.5), sun, sun.target);
  scene.background = new Color("#cfe0ea");
  scene.fog = new Fog(scene.background, 0.6 * SIGHT, SIGHT);

  function resize(): void {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(innerWidth, innerHeight);
    camera.aspect = innerWidth / innerHeight;
    camera.updateProjectionMatrix();
  }

  function draw(subject: Object3D): void {
    subject.localToWorld(camera.position.set(0, 13, -17));
    camera.lookAt(subject.localToWorld(new Vector3(0, 0, 10)));
    // It moves in whole metres, so that shadows do not crawl with every step.
    sun.target.position.copy(subject.position).round();
    sun.position.set(40, 100, -60).add(sun.target.position);
    renderer.render(scene, camera);
  }

  addEventListener("resize", resize);
  resize();
  return { scene, renderer, draw };
}
