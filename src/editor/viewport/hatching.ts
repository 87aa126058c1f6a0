import { Color, type Material, ShaderMaterial, type Texture, Vector4 } from "three";
import { COLOURS } from "../colours.ts";
import { READ_CUT_MASK } from "./cut-mask.ts";

/** The uniforms of everything that is hatched. `CutFace` keeps them up to date. */
export const HATCHING = {
  cutMask: { value: null as Texture | null },
  /** The least x and z that the mask covers, then its width and depth. */
  cutMaskBounds: { value: new Vector4(0, 0, 1, 1) },
  hatchSpacing: { value: 1 },
  buildingColour: { value: new Color(COLOURS.cutBuilding) },
  terraceColour: { value: new Color(COLOURS.cutTerrace) },
};

const HATCH = /* glsl */ `
  varying vec3 vWorld;
  uniform sampler2D cutMask;
  uniform vec4 cutMaskBounds;
  uniform float hatchSpacing;
  uniform vec3 buildingColour, terraceColour;
  ${READ_CUT_MASK}
  vec4 readMask() {
    vec2 share = (vWorld.xz - cutMaskBounds.xy) / cutMaskBounds.zw;
    return texture2D(cutMask, vec2(share.x, 1.0 - share.y));
  }
  vec3 hatch(vec3 colour) {
    float along = (vWorld.x + vWorld.z) / hatchSpacing;
    float line = 1.0 - smoothstep(0.08, 0.08 + fwidth(along), abs(fract(along) - 0.5));
    return colour * (1.0 + 0.9 * line);
  }
`;

/** For a plane at the height of the cut. It shows only where the level is solid. */
export function createCutFaceMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    vertexShader: /* glsl */ `
      varying vec3 vWorld;
      void main() {
        vWorld = (modelMatrix * vec4(position, 1.0)).xyz;
        gl_Position = projectionMatrix * viewMatrix * vec4(vWorld, 1.0);
      }`,
    fragmentShader: /* glsl */ `
      ${HATCH}
      void main() {
        vec4 texel = readMask();
        gl_FragColor = vec4(hatch(isUnderFloor(texel) ? terraceColour : buildingColour), 1.0);
        if (!isSolid(texel)) discard;
        #include <colorspace_fragment>
      }`,
    uniforms: HATCHING,
    // Otherwise the clipped edges of the walls inside a solid would show through.
    polygonOffset: true,
    polygonOffsetFactor: -2,
  });
}

const hatchRoofs: Material["onBeforeCompile"] = (shader) => {
  Object.assign(shader.uniforms, HATCHING);
  shader.vertexShader = `varying vec3 vWorld;\n${shader.vertexShader}`.replace(
    "#include <project_vertex>",
    // This takes the point back from the camera's space, so it holds for batches, instances and plain meshes alike.
    "$&\nvWorld = (mvPosition.xyz - viewMatrix[3].xyz) * mat3(viewMatrix);",
  );
  shader.fragmentShader =
    HATCH +
    shader.fragmentShader.replace(
      "#include <opaque_fragment>",
      /* glsl */ `$&
      bool isTop = abs(normalize(cross(dFdx(vWorld), dFdy(vWorld))).y) > 0.5;
      float share = isTop && !isOverFloor(readMask()) ? 0.88 : 0.0;
      gl_FragColor.rgb = mix(gl_FragColor.rgb, hatch(buildingColour), share);`,
    );
};

const leaveAsItIs: Material["onBeforeCompile"] = () => {};

/** A flat roof under the cut looks like a terrace, so the tops that nobody can walk on are hatched too. */
export function setRoofsHatched(material: Material, isHatched: boolean): void {
  if ((material.onBeforeCompile === hatchRoofs) === isHatched) return;
  material.onBeforeCompile = isHatched ? hatchRoofs : leaveAsItIs;
  material.userData.batched = true;
  material.needsUpdate = true;
}
