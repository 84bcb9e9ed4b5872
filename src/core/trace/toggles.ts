/** A text setting that is a list, such as "3:40 7:12". A trace can offer to put an item in, and to take it out again. */

export interface Toggle {
  /** The key of a setting of the method that made the trace. */
  readonly setting: string;
  readonly item: string;
}

export function itemsOf(text: string): string[] {
  return [...new Set(text.split(/[\s,;]+/))].filter((item) => item !== '');
}

export function toggled(text: string, item: string): string {
  const items = itemsOf(text);
  return (items.includes(item) ? items.filter((other) => other !== item) : [...items, item]).join(' ');
}
