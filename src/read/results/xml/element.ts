import type { Results } from '../results.js';

export interface Element {
  /** The name without its namespace prefix. */
  name: string;
  attributes: Readonly<Partial<Record<string, string>>>;
  parent?: Element;
  /** Only the children that are in the format's `keptElements`. */
  children: Element[];
  /** Empty unless this element is in the format's `keptElements`. */
  text: string;
}

export interface XmlReader {
  onOpen?(element: Element): void;
  onClose(element: Element): void;
  /** Called when the document ends or is cut off. */
  end?(): void;
}

export interface XmlFormat {
  /** The name that messages use for the format. */
  name: string;
  roots: readonly string[];
  /** Elements that stay in their parent's `children`. The rest are dropped, to bound the memory. */
  keptElements: readonly string[];
  createReader(results: Results): XmlReader;
}

/** Follows a path of names, taking the first child that has each name. */
export function findChild(element: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce(
    (parent, name) => parent?.children.find((each) => each.name === name),
    element,
  );
}

export function findChildren({ children }: Element, names: readonly string[]): Element[] {
  return children.filter(({ name }) => names.includes(name));
}

/** An attribute that is missing or is not a number counts as 0. */
export function sumAttributes({ attributes }: Element, names: readonly string[]): number {
  return names.reduce((sum, name) => sum + (Number(attributes[name]) || 0), 0);
}
