export function explainFrame(..._: unknown[]): void {}
