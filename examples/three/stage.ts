import {
  type Box3,
  Color,
  DirectionalLight,
  HemisphereLight,
  NeutralToneMapping,
  PerspectiveCamera,
  Scene,
  Sphere,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

export interface Stage {
  readonly scene: Scene;
  /** Aims the camera and the sun at a box. */
  frame(box: Box3): void;
  draw(): void;
}

/** Plain three.js: a renderer, daylight and a camera to orbit with. */
export function createStage(canvas: HTMLCanvasElement): Stage {
  const renderer = new WebGLRenderer({ canvas, antialias: true });
  renderer.shadowMap.enabled = true;
  renderer.toneMapping = NeutralToneMapping;
  const camera = new PerspectiveCamera(35);
  const controls = new OrbitControls(camera, canvas);
  const sun = new DirectionalLight("#fff3e0", 2.4);
  sun.castShadow = true;
  sun.shadow.mapSize.setScalar(2048);
  const scene = new Scene().add(new HemisphereLight("#e4f0ff", "#a08c74", 1.5), sun, sun.target);
  scene.background = new Color("#cfe0ea");

  function draw(): void {
    renderer.render(scene, camera);
  }

  function resize(): void {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(innerWidth, innerHeight);
    camera.aspect = innerWidth / innerHeight;
    camera.updateProjectionMatrix();
    draw();
  }

  function frame(box: Box3): void {
    const { center, radius } = box.getBoundingSphere(new Sphere());
    camera.position
      .set(1, 1.5, 1.6)
      .setLength(2.6 * radius)
      .add(center);
    Object.assign(camera, { near: radius / 50, far: radius * 20 });
    controls.target.copy(center).sub(new Vector3(0, radius / 8, 0));
    controls.update();
    sun.position.set(-0.6, 1, 0.5).setLength(radius).add(center);
    sun.target.position.copy(center);
    sun.shadow.normalBias = radius / 600;
    Object.assign(sun.shadow.camera, {
      left: -radius,
      right: radius,
      top: radius,
      bottom: -radius,
      near: 0,
      far: 2 * radius,
    });
    sun.shadow.camera.updateProjectionMatrix();
    resize();
  }

  controls.addEventListener("change", draw);
  addEventListener("resize", resize);
  return { scene, frame, draw };
}
