import ts from "typescript";

const { factory } = ts;
const SPELL_OUT =
  ts.NodeBuilderFlags.NoTruncation |
  ts.NodeBuilderFlags.InTypeAlias |
  ts.NodeBuilderFlags.MultilineObjectLiterals;

/**
 * Rewrites declarations so that the API report shows what users work with, and not how it is computed:
 * - A type made from a value, such as `z.infer<typeof schema>`, is spelled out as the plain type that it comes to.
 * - A Zod schema is shown as just `z.ZodObject`. Its keys are in the plain type made from it, and in schemas/.
 */
export function plainTypes(program: ts.Program): ts.TransformerFactory<ts.SourceFile | ts.Bundle> {
  const checker = program.getTypeChecker();

  function spellOut(alias: ts.TypeAliasDeclaration): ts.Statement {
    const type = checker.getTypeAtLocation(ts.getOriginalNode(alias));
    // Member by member, since a whole union would be written with the names of the unions that it joins.
    const members = (type.isUnion() ? type.types : [type]).map(
      (member) => checker.typeToTypeNode(member, undefined, SPELL_OUT) ?? alias.type,
    );
    const plain = members.length > 1 ? factory.createUnionTypeNode(members) : members[0];
    return factory.updateTypeAliasDeclaration(
      alias,
      alias.modifiers,
      alias.name,
      alias.typeParameters,
      plain,
    );
  }

  /** Whether it is made from a value, or is a union with a member that is. */
  function isComputed(alias: ts.TypeAliasDeclaration): boolean {
    const { type } = ts.getOriginalNode(alias, ts.isTypeAliasDeclaration) ?? alias;
    const members = ts.isUnionTypeNode(type) ? type.types.filter(ts.isTypeReferenceNode) : [];
    const declarations = members.flatMap(
      (member) => checker.getTypeAtLocation(member).aliasSymbol?.declarations ?? [],
    );
    return [alias, ...declarations].some(usesTypeof);
  }

  return (context) => (file) => {
    const visit = (node: ts.Node): ts.Node => {
      if (ts.isTypeAliasDeclaration(node) && !node.typeParameters && isComputed(node)) return spellOut(node);
      if (ts.isVariableDeclaration(node) && node.type && isZodObject(node.type)) {
        const bare = factory.createTypeReferenceNode(node.type.typeName);
        return factory.updateVariableDeclaration(node, node.name, undefined, bare, undefined);
      }
      return ts.visitEachChild(node, visit, context);
    };
    return ts.visitEachChild(file, visit, context);
  };
}

function usesTypeof(node: ts.Node): boolean {
  return ts.isTypeQueryNode(node) || (ts.forEachChild(node, usesTypeof) ?? false);
}

function isZodObject(type: ts.TypeNode): type is ts.TypeReferenceNode {
  return (
    ts.isTypeReferenceNode(type) &&
    ts.isQualifiedName(type.typeName) &&
    type.typeName.right.text === "ZodObject"
  );
}
