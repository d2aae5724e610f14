import { mergedValue } from './annotation.js';
import type { Definition, TreeNode } from './definition.js';
import { AnnotationConfigurationError } from './errors.js';
import { NONE } from './objects.js';

const MAX_USES = 10_000;

/**
 * Fills in `tree`, `first`, `reach` and `bridges` from the finished trees of the type's meta-annotations. Each keeps the alias
 * groups of its own tree, renumbered to follow the root's attributes and one another.
 */
export function growTree(definition: Definition): void {
  const { name, meta, attributes, tree, first, bridges } = definition;
  // Counted before anything is copied: a tree can double with each level.
  const size = meta.reduce((sum, use) => sum + use.definition.tree.length, 0);
  if (size > MAX_USES)
    throw new AnnotationConfigurationError(
      'META_TREE_TOO_LARGE',
      `@${name}: its meta-annotation tree has ${size} uses, over the limit of ${MAX_USES}; compose fewer types.`,
    );

  const root: TreeNode = {
    definition,
    parent: undefined,
    distance: 0,
    use: undefined,
    groups: attributes.map((_, i) => i),
    values: NONE,
  };
  tree.push(root);
  let slots = attributes.length;
  for (const use of meta) {
    const copies = new Map<TreeNode | undefined, TreeNode>();
    const offset = slots;
    for (const node of use.definition.tree) {
      const copy: TreeNode = {
        definition: node.definition,
        parent: copies.get(node.parent) ?? root,
        distance: node.distance + 1,
        use: node.use ?? use,
        groups: node.groups.map((group) => group + offset),
        values: node.groups.map((_, i) => mergedValue(use, node, i)),
      };
      copies.set(node, copy);
      tree.push(copy);
      slots += node.groups.length;
    }
  }
  // Each subtree is breadth first already, so a stable sort makes the whole so.
  tree.sort((a, b) => a.distance - b.distance);
  for (const node of tree) {
    if (!first.has(node.definition)) first.set(node.definition, node);
    definition.reach |= 1 << node.definition.id;
    if (node.definition.decorators) bridges.push(node);
  }
}
