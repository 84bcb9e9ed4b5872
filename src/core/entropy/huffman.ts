/** Huffman's construction of a shortest prefix code. */

export interface HuffmanNode {
  readonly count: number;
  /** The symbol's index, in a leaf. */
  readonly symbol?: number;
  /** The branches for bit 0 and bit 1. */
  readonly children?: readonly [HuffmanNode, HuffmanNode];
}

/** Joins the two rarest nodes until one is left. There must be at least one symbol. */
export function huffmanTree(counts: readonly number[]): HuffmanNode {
  const nodes: HuffmanNode[] = counts.map((count, symbol) => ({ count, symbol }));
  while (nodes.length > 1) {
    const [rarest, next] = nodes.sort((a, b) => a.count - b.count).splice(0, 2);
    nodes.push({ count: rarest.count + next.count, children: [next, rarest] });
  }
  return nodes[0];
}

/** Each symbol's code word, as zeros and ones. A lone symbol still takes one bit. */
export function huffmanCodes(tree: HuffmanNode): string[] {
  const codes: string[] = [];
  const descend = ({ symbol, children }: HuffmanNode, path: string): void => {
    if (symbol !== undefined) codes[symbol] = path || '0';
    children?.forEach((child, bit) => descend(child, `${path}${bit}`));
  };
  descend(tree, '');
  return codes;
}
