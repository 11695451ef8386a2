/** Gives each node of a forest a column and a depth. It draws nothing. */

/**
 * @typedef {{name: string, parent: string | null, order: number, edge: string, group: number,
 *   children: TreeNode[], x: number, depth: number}} TreeNode
 * @typedef {{nodes: TreeNode[], width: number, height: number, group: number}} Tree
 */

/**
 * @param {TreeNode[]} nodes
 * @param {boolean} binary whether every place of a complete binary tree is kept free
 * @returns {Tree[]} by group, then from left to right
 */
export function layOut(nodes, binary) {
  const byName = new Map(nodes.map((node) => [node.name, node]));
  const roots = [];
  for (const node of [...nodes].sort((a, b) => a.order - b.order)) {
    const parent = byName.get(node.parent ?? "");
    if (parent) parent.children.push(node);
    else roots.push(node);
  }
  return roots
    .sort((a, b) => a.group - b.group)
    .map((root) => {
      const members = [root];
      for (const node of members) {
        for (const child of node.children) members.push(Object.assign(child, { depth: node.depth + 1 }));
      }
      const height = members[members.length - 1].depth + 1;
      return { nodes: members, height, group: root.group, width: binary ? halve(members, height) : pack(members) };
    });
}

/** @param {TreeNode[]} members parents first @param {number} height */
function halve(members, height) {
  const width = 2 ** (height - 1);
  members[0].x = width / 2;
  for (const node of members) {
    node.children.forEach((child, side) => (child.x = node.x + ((side ? 1 : -1) * width) / 2 ** (node.depth + 2)));
  }
  return width;
}

/**
 * Slide subtrees together until their outlines touch (Reingold and Tilford 1981). A trunk hangs straight down.
 * @param {TreeNode[]} members parents first
 */
function pack(members) {
  /** @type {Map<TreeNode, {left: number[], right: number[]}>} */
  const outlines = new Map();
  for (const node of [...members].reverse()) {
    /** @type {number[]} */
    const left = [];
    /** @type {number[]} */
    const right = [];
    for (const child of node.children) {
      const own = outlines.get(child) ?? { left: [], right: [] };
      child.x = Math.max(0, ...right.slice(0, own.left.length).map((edge, depth) => edge - own.left[depth] + 1));
      own.left.forEach((edge, depth) => (left[depth] ??= edge + child.x));
      own.right.forEach((edge, depth) => (right[depth] = edge + child.x));
    }
    const trunk = node.children.find((child) => child.edge === "trunk");
    const middle = trunk?.x ?? (node.children.at(-1)?.x ?? 0) / 2;
    for (const child of node.children) child.x -= middle;
    outlines.set(node, { left: [0, ...left.map((x) => x - middle)], right: [0, ...right.map((x) => x - middle)] });
  }
  const { left, right } = outlines.get(members[0]) ?? { left: [], right: [] };
  members[0].x = 0.5 - Math.min(...left);
  for (const node of members) for (const child of node.children) child.x += node.x;
  return Math.max(...right) - Math.min(...left) + 1;
}
