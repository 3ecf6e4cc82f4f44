import {isNode} from "./ast";

type Loose = Record<string, unknown> & {type: string};

const annotations = [
  "typeAnnotation",
  "returnType",
  "typeParameters",
  "typeArguments",
  "superTypeArguments",
  "superTypeParameters",
  "implements"
];
const wrappers = /^TS(AsExpression|SatisfiesExpression|NonNullExpression|TypeAssertion|InstantiationExpression)$/;

/** Reduces a TypeScript tree to the JavaScript that runs, so that a type is never taken for a variable. Offsets stay. */
export function eraseTypes(tree: unknown): unknown {
  if (Array.isArray(tree))
    return tree.filter((child) => !isNode(child) || !isTypeOnly(child as unknown as Loose)).map(eraseTypes);
  if (!isNode(tree)) return tree;
  const node = tree as unknown as Loose;
  if (wrappers.test(node.type)) return eraseTypes(node.expression);
  if (node.type === "TSParameterProperty") return eraseTypes(node.parameter);
  if (node.type === "TSEnumDeclaration") {
    const {start, end, range, id} = node;
    return {
      type: "VariableDeclaration",
      kind: "var",
      start,
      end,
      range,
      declarations: [{type: "VariableDeclarator", start, end, range, id, init: null}]
    };
  }
  for (const key of annotations) delete node[key];
  for (const key of Object.keys(node)) node[key] = eraseTypes(node[key]);
  return node;
}

function isTypeOnly(node: Loose): boolean {
  if (node.declare || node.importKind === "type" || node.exportKind === "type") return true;
  if (node.type === "MethodDefinition") return !(node.value as Loose).body;
  return /^TS(InterfaceDeclaration|TypeAliasDeclaration|DeclareFunction|IndexSignature|ModuleDeclaration)$/.test(
    node.type
  );
}
