import type { Results } from '../results.js';

export interface Element {
  /** Without the prefix of a namespace. */
  name: string;
  attributes: Readonly<Partial<Record<string, string>>>;
  parent?: Element;
  /** Those that the format keeps. */
  children: Element[];
  text: string;
}

export interface XmlReader {
  open?(element: Element): void;
  close(element: Element): void;
  /** Called also when the document is cut off. */
  end?(): void;
}

export interface XmlFormat {
  /** As messages name it. */
  name: string;
  roots: readonly string[];
  /** The elements that stay, with their text, as children of their parent. Others are let go. */
  keeps: readonly string[];
  read(results: Results): XmlReader;
}

/** The first element down a path of names. */
export function child(element: Element | undefined, ...names: string[]): Element | undefined {
  return names.reduce((at, name) => at?.children.find((each) => each.name === name), element);
}

/** Adds up attributes that hold counts. */
export function sumOf({ attributes }: Element, names: readonly string[]): number {
  return names.reduce((sum, name) => sum + (Number(attributes[name]) || 0), 0);
}
