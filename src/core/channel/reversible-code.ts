/**
 * A variable-length code that can be read from either end (textbook, 18.3.9), built as MPEG-4's is. A word that starts
 * with a one runs up to its second one, and a word that starts with a zero up to its third zero. Reversed, it is again
 * such a word. One free bit follows.
 */

/** The `count` shortest words, in order. 0000 is left out, so that lost bits, which are zeros, are noticed at once. */
export function reversibleWords(count: number): string[] {
  const words: string[] = [];
  for (let inner = 0; words.length < count; inner++) {
    const stems = Array.from(
      { length: inner },
      (_, at) => `0${'1'.repeat(at)}0${'1'.repeat(inner - 1 - at)}0`,
    );
    for (const stem of [`1${'0'.repeat(inner)}1`, ...stems])
      words.push(...[`${stem}0`, `${stem}1`].filter((word) => word !== '0000'));
  }
  return words.slice(0, count);
}

export function reversed(word: string): string {
  return word.split('').reverse().join('');
}

/** The same bits, last first. */
export function mirrored(bytes: Uint8Array): Uint8Array {
  return bytes.toReversed().map((byte) => {
    let mirror = 0;
    for (let bit = 0; bit < 8; bit++) mirror |= ((byte >> bit) & 1) << (7 - bit);
    return mirror;
  });
}
