/** An entity or a label, and all that lie inside it. */
export const withDescendants = <Node extends { children?: Node[] }>(node: Node): Node[] => [
  node,
  ...(node.children ?? []).flatMap(withDescendants),
];
