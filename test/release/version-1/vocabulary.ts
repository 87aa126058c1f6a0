/** Every key and every fixed value that a JSON Schema allows, each with the way to it: `solver.recovery=blocks`. */
export function vocabularyOf(root) {
  const words = new Set();
  const visit = (schema, path) => {
    if (schema.$ref)
      return visit(
        schema.$ref
          .split("/")
          .slice(1)
          .reduce((within, key) => within[key], root),
        path,
      );
    for (const value of schema.enum ?? ("const" in schema ? [schema.const] : []))
      words.add(`${path}=${value}`);
    const kind = schema.properties?.type?.const;
    for (const [key, inner] of Object.entries(schema.properties ?? {})) {
      const innerPath = `${path}${kind ? `(${kind})` : ""}.${key}`;
      words.add(innerPath);
      visit(inner, innerPath);
    }
    const inners = ["allOf", "anyOf", "oneOf", "items", "prefixItems", "additionalProperties"].flatMap(
      (key) => schema[key] ?? [],
    );
    for (const inner of inners) if (inner !== false) visit(inner, path);
  };
  visit(root, "");
  return [...words];
}
