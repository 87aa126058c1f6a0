import { Matrix4, Vector3 } from "three";
import { describe, expect, it } from "vitest";
import { decodeImage } from "../../../src/io/images/decode-image.ts";
import { binaryFbx, fbxRecords, textFbx } from "../fixtures/fbx.ts";
import { picture } from "../fixtures/gltf.ts";
import { extent, read, rounded } from "../fixtures/measure.ts";

const P = (name, type, flags, ...values) => ["P", [name, type, "", flags, ...values]];
const number = (name, ...values) => P(name, "Number", "A", ...values);
const object = (kind, id, name, subkind, properties = [], ...children) => [
  kind,
  [id, `${kind}::${name}`, subkind],
  [["Properties70", [], properties], ...children],
];
const link = (from, to, ...slot) => ["C", [slot.length ? "OP" : "OO", from, to, ...slot]];
const layer = (name, mapping, reference, arrays, title = "") => [
  name,
  [0],
  [
    ["Name", [title]],
    ["MappingInformationType", [mapping]],
    ["ReferenceInformationType", [reference]],
    ...Object.entries(arrays).map(([key, values]) => [key, [Float64Array.from(values)]]),
  ],
];
/** Beyond 2^53, and next to each other, as some exporters' ids are. */
const [MODEL, GEOMETRY, MATERIAL] = [5416990104328994142n, 5416990104328994143n, 5416990104328994144n];

/** A floor from (0, 0, 0) to (2, 0, 1), in metres. */
function floor({
  model = [],
  material = [],
  layers = [],
  objects = [],
  links = [],
  settings = [],
  maps = {},
} = {}) {
  const textures = Object.entries(maps).map(([slot, file], at) => ({ slot, file, id: BigInt(900 + at) }));
  const corners = [
    ["Vertices", [Float64Array.of(0, 0, 0, 0, 0, 1, 2, 0, 1, 2, 0, 0)]],
    ["PolygonVertexIndex", [Int32Array.of(0, 1, 2, -4)]],
  ];
  return [
    ["FBXHeaderExtension", [], [["FBXVersion", [7400]]]],
    ["GlobalSettings", [], [["Properties70", [], [number("UnitScaleFactor", 100), ...settings]]]],
    [
      "Objects",
      [],
      [
        object("Model", MODEL, "floor", "Mesh", model),
        object("Geometry", GEOMETRY, "", "Mesh", [], ...corners, ...layers),
        object("Material", MATERIAL, "stone", "", material),
        ...textures.map(({ id, file }) => object("Texture", id, file, "", [], ["FileName", [file]])),
        ...objects,
      ],
    ],
    [
      "Connections",
      [],
      [
        link(MODEL, 0n),
        link(GEOMETRY, MODEL),
        link(MATERIAL, MODEL),
        ...textures.map(({ id, slot }) => link(id, MATERIAL, slot)),
        ...links,
      ],
    ],
  ];
}

const PICTURES = {
  "kit/a.png": picture(1, 10, 20),
  "kit/b.png": picture(2, 30, 40),
  "kit/c_normal.png": picture(3),
};
const pixelOf = (texture) => texture && [...decodeImage(texture.bytes, "map").data.slice(0, 3)];

describe("a text FBX file", () => {
  const text = textFbx(fbxRecords());
  const modelsOf = async (content) => (await read({ "kit/a.fbx": content })).models;

  it.each([
    ["no indentation", text.replace(/^\t+/gm, "")],
    ["spaces for tabs", text.replaceAll("\t", "    ")],
    ["braces at the wrong depth", text.replace(/\t}/g, "\t\t} ")],
    ["braces on lines of their own", text.replaceAll(" {\n", "\n{\n")],
    ["arrays on one line", text.replace(/{\s+(a: .*)\s+}/g, "{ $1 }")],
    [
      "arrays that run over lines and end in a comma",
      text.replace(/a: .*/g, (line) => `${line.replaceAll(",", "\n,")},`),
    ],
    ["comments after values, and CRLF", text.replaceAll("232\n", "232 ; a { b\n").replaceAll("\n", "\r\n")],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ])("reads the same with %s", async (_, variant) =>
    expect(await modelsOf(variant)).toEqual(await modelsOf(text)),
  );

  it.each([
    ["another format", "solid cube\n", "This is not an FBX file."],
    ["an old version", text.replace("7400", "6100"), "FBX version 6100 is too old."],
  ])("is not called damaged if it is %s", async (_, content, message) => {
    await expect(modelsOf(content)).rejects.toThrow(`kit/a.fbx: ${message}`);
  });

  it.each([
    [text.replace("a: -100,", "a: -100,5,"), "Vertices has 13 numbers and not the 12 that it declares"],
    [text.replace("0,1,2,-4", "0,1,2,-9"), "a polygon uses a vertex that does not exist"],
    [`${text}}\n`, "a brace closes nothing on line"],
    [text.slice(0, text.indexOf("Connections")), "it ends too early"],
  ])(
    "says what is damaged %#",
    async (content, cause) => await expect(modelsOf(content)).rejects.toThrow(cause),
  );

  it("holds a picture as pieces of base64", async () => {
    const base64 = Buffer.from(picture()).toString("base64");
    const content = `Content: ,\n "${base64.slice(0, 8)}",\n "${base64.slice(8)}"\nRelativeFilename`;
    const [{ mesh }] = await modelsOf(text.replace("RelativeFilename", content));
    expect(mesh[0].material.texture.bytes).toEqual(picture());
  });
});

describe.each([
  ["binary", binaryFbx],
  ["text", textFbx],
])("%s FBX", (_, write) => {
  const readFloor = async (options) => {
    const { models, warnings } = await read({ "kit/a.fbx": write(floor(options)), ...PICTURES });
    return { ...models[0], part: models[0].mesh[0], material: models[0].mesh[0].material, warnings };
  };

  it.each([
    ["X up", { settings: [number("UpAxis", 0)] }, [0, 0, 0, 0, 2, 1]],
    ["-Z up", { settings: [number("UpAxis", 2), number("UpAxisSign", -1)] }, [0, -1, 0, 2, 0, 0]],
    [
      "a pivot",
      { model: [number("Lcl Rotation", 0, 180, 0), number("RotationPivot", 2, 0, 0)] },
      [2, 0, -1, 4, 0, 0],
    ],
    ["turns about x and then y", { model: [number("Lcl Rotation", 90, 90, 0)] }, [0, -1, -2, 0, 0, 0]],
    [
      "turns about y and then x",
      { model: [number("Lcl Rotation", 90, 90, 0), number("RotationOrder", 3)] },
      [0, 0, 0, 1, 2, 0],
    ],
    ["a pre-rotation", { model: [number("PreRotation", -90, 0, 0)] }, [0, 0, 0, 2, 1, 0]],
    [
      "a geometric offset",
      { model: [number("GeometricTranslation", 1, 0, 0), number("Lcl Scaling", 2, 2, 2)] },
      [2, 0, 0, 6, 0, 2],
    ],
  ])("is placed right with %s", async (_, options, expected) => {
    expect(extent((await readFloor(options)).mesh)).toEqual(expected);
  });

  const [RED, BLUE] = [
    [1, 0, 0, 1],
    [0, 0, 1, 1],
  ];
  it.each([
    ["ByVertice", "IndexToDirect", { Colors: [RED, RED, RED, BLUE].flat() }, [0, 0, 0, 1]],
    [
      "ByPolygonVertex",
      "IndexToDirect",
      { Colors: [RED, BLUE].flat(), ColorIndex: [0, 1, 0, -1] },
      [0, 1, 0, 1],
    ],
    ["ByPolygon", "Direct", { Colors: BLUE }, [1, 1, 1, 1]],
    ["AllSame", "Direct", { Colors: RED }, [0, 0, 0, 0]],
  ])("reads colours that are %s and %s", async (mapping, reference, arrays, blues) => {
    const { part, warnings } = await readFloor({
      layers: [layer("LayerElementColor", mapping, reference, arrays)],
    });
    expect([[...part.colours.filter((_, at) => at % 3 === 2)], warnings]).toEqual([blues, []]);
  });

  it("leaves out a layer that is too short, and says so", async () => {
    const { part, warnings } = await readFloor({
      layers: [layer("LayerElementColor", "ByVertice", "Direct", { Colors: RED })],
    });
    expect([part.colours, warnings]).toEqual([
      undefined,
      [expect.stringContaining("LayerElementColor is left out")],
    ]);
  });

  it("keeps every UV set without a texture, and the alpha of colours", async () => {
    const uvs = (u) => layer("LayerElementUV", "AllSame", "Direct", { UV: [u, 0.25] });
    const colours = layer("LayerElementColor", "AllSame", "Direct", { Colors: [1, 1, 1, 0.5] });
    const { uvs: first, attributes } = (await readFloor({ layers: [uvs(2), uvs(3), colours] })).part;
    expect([first[0], first[1], attributes.TEXCOORD_1.values[0], attributes.COLOR_0.values[3]]).toEqual([
      2, 0.75, 3, 0.5,
    ]);
  });

  it.each([
    ["3dsMax|main|", "basecolor roughness metalness", "base_color_map norm_map roughness_map metalness_map"],
    [
      "3dsMax|Parameters|",
      "base_color roughness metalness",
      "base_color_map bump_map roughness_map metalness_map",
    ],
    [
      "Maya|",
      "base_color roughness metallic",
      "TEX_color_map TEX_normal_map TEX_roughness_map TEX_metallic_map",
    ],
    ["Maya|", "baseColor specularRoughness metalness", "baseColor normalCamera specularRoughness metalness"],
  ])("reads the PBR material %s with %s", async (prefix, values, slots) => {
    const [colour, roughness, metalness] = values.split(" ").map((name) => prefix + name);
    const material = [number(colour, 0.5, 0.25, 0), number(roughness, 0.25), number(metalness, 0.75)];
    expect((await readFloor({ material })).material).toMatchObject({
      colour: [0.5, 0.25, 0, 1],
      roughness: 0.25,
      metalness: 0.75,
    });
    const files = ["a.png", "c_normal.png", "a.png", "b.png"];
    const maps = Object.fromEntries(slots.split(" ").map((slot, at) => [prefix + slot, files[at]]));
    const mapped = (await readFloor({ material, maps })).material;
    expect(mapped).toMatchObject({ colour: [1, 1, 1, 1], roughness: 1, metalness: 1 });
    expect([mapped.texture, mapped.normalMap, mapped.metalRoughMap].map(pixelOf)).toEqual([
      [1, 10, 20],
      [3, 30, 30],
      [255, 10, 40],
    ]);
  });

  it("turns glossiness into roughness, and ignores a map that is switched off", async () => {
    const { material } = await readFloor({
      material: [number("3dsMax|main|useGlossiness", 1), number("3dsMax|main|base_color_map_on", 0)],
      maps: { "3dsMax|main|glossiness_map": "a.png", "3dsMax|main|base_color_map": "b.png" },
    });
    expect([material.texture, pixelOf(material.metalRoughMap)]).toEqual([undefined, [255, 245, 255]]);
  });

  it("keeps a strong glow, and is opaque with a white transparent colour", async () => {
    const glow = [number("EmissiveColor", 1, 0, 0), number("EmissiveFactor", 4)];
    const { material } = await readFloor({
      material: [...glow, number("TransparentColor", 1, 1, 1), number("TransparencyFactor", 1)],
    });
    expect(material).toMatchObject({ emissive: [1, 0, 0], alphaMode: "OPAQUE" });
    expect(rounded([material.extensions.KHR_materials_emissive_strength.emissiveStrength])).toEqual([4]);
  });

  it("keeps custom properties, empties and lights, and names what it leaves out", async () => {
    const spot = [number("LightType", 2), number("Intensity", 250), number("OuterAngle", 90)];
    const { extras, nodes, warnings } = await readFloor({
      model: [
        P("sound", "KString", "U", "stone, wet"),
        P("cost", "int", "A+U", 3, 0, 9),
        P("currentUVSet", "KString", "U", "map1"),
      ],
      objects: [
        object("Model", 1n, "loot", "Null", [
          number("Lcl Translation", 1, 0, 0.5),
          P("UDP3DSMAX", "KString", "U", "rare = true&cr;&lf;gold = 5"),
        ]),
        object("Model", 2n, "lamp", "Light", [number("Lcl Translation", 0, 3, 0)]),
        object("NodeAttribute", 3n, "", "Light", spot),
        object("Deformer", 4n, "", "Skin"),
      ],
      links: [link(1n, MODEL), link(2n, MODEL), link(3n, 2n)],
    });
    expect(extras).toEqual({ sound: "stone, wet", cost: 3 });
    expect(nodes).toMatchObject([
      { name: "loot", extras: { rare: true, gold: 5 } },
      { name: "lamp", light: { type: "spot", intensity: 2.5, spot: { outerConeAngle: Math.PI / 4 } } },
    ]);
    expect(rounded(new Vector3(0, 0, -1).applyMatrix4(new Matrix4().fromArray(nodes[1].matrix)))).toEqual([
      0, 2, 0,
    ]);
    expect(warnings).toEqual([expect.stringContaining("cannot keep them: skins.")]);
  });
});
