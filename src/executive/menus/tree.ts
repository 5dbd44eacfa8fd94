import { UserError } from '../../support/errors.ts';
import { count } from '../../support/words.ts';

/** A node without `children` is a leaf, and cannot have any. */
export interface TreeNode<Node> {
  readonly label: string;
  readonly children?: readonly Node[];
}

/** The place of a node: its number from 1 at each level, from the top down. */
export type Position = readonly number[];

export function parsePosition(text: string): Position {
  if (!/^[1-9]\d*(\.[1-9]\d*)*$/.test(text))
    throw new UserError(`${text} is not a position. Write it like 1.2, counting from 1.`);
  return text.split('.').map(Number);
}

export function positionText(position: Position): string {
  return position.join('.');
}

export function nodeAt<Node extends TreeNode<Node>>(nodes: readonly Node[], position: Position): Node {
  const siblings = childrenAt(nodes, position.slice(0, -1));
  const node = siblings[(position.at(-1) ?? 0) - 1];
  if (!node)
    throw new UserError(
      `There is no item ${positionText(position)}; that level has ${count(siblings.length, 'item')}.`,
    );
  return node;
}

export function childrenAt<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  parent: Position,
): readonly Node[] {
  if (parent.length === 0) return nodes;
  const { label, children } = nodeAt(nodes, parent);
  if (!children)
    throw new UserError(`${positionText(parent)} (${label}) is a leaf, so it cannot hold items.`);
  return children;
}

/** Every node with its position, each before its children. */
export function flatten<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  parent: Position = [],
): { node: Node; position: Position }[] {
  return nodes.flatMap((node, index) => {
    const position = [...parent, index + 1];
    return [{ node, position }, ...flatten(node.children ?? [], position)];
  });
}

export function inserted<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  position: Position,
  node: Node,
): readonly Node[] {
  const parent = position.slice(0, -1);
  const next = childrenAt(nodes, parent).length + 1;
  if ((position.at(-1) ?? 0) > next) {
    throw new UserError(
      `Position ${positionText(position)} would leave a gap; the next is ${positionText([...parent, next])}.`,
    );
  }
  return spliced(nodes, position, 0, [node]);
}

export function removed<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  position: Position,
): readonly Node[] {
  nodeAt(nodes, position);
  return spliced(nodes, position, 1, []);
}

export function replaced<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  position: Position,
  node: Node,
): readonly Node[] {
  nodeAt(nodes, position);
  return spliced(nodes, position, 1, [node]);
}

/**
 * Moves a subtree. `to` names its new parent as the tree is numbered now, and then the number that the node
 * is to have there. Returns its position in the new tree too.
 */
export function moved<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  from: Position,
  to: Position,
): { nodes: readonly Node[]; position: Position } {
  const node = nodeAt(nodes, from);
  const level = from.length - 1;
  const isBelowSibling =
    to.length > from.length && from.slice(0, level).every((place, index) => place === to[index]);
  if (isBelowSibling && to[level] === from[level])
    throw new UserError(`${node.label} cannot be moved into itself.`);
  const isShifted = isBelowSibling && (to[level] ?? 0) > (from[level] ?? 0);
  const position = isShifted ? to.with(level, (to[level] ?? 0) - 1) : to;
  return { nodes: inserted(removed(nodes, from), position, node), position };
}

function spliced<Node extends TreeNode<Node>>(
  nodes: readonly Node[],
  [place = 1, ...below]: Position,
  taken: number,
  added: readonly Node[],
): readonly Node[] {
  if (below.length === 0) return nodes.toSpliced(place - 1, taken, ...added);
  return nodes.map((node, index) =>
    index === place - 1 ? { ...node, children: spliced(node.children ?? [], below, taken, added) } : node,
  );
}
