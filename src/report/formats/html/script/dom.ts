/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/// <reference lib="dom.asynciterable" />
import { isTag, type Attributes, type Content } from '../element.js';

export function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(key, value === true ? '' : String(value));
  }
  for (const child of children) element.append(child);
  return element;
}

export function toNodes(content: Content): DocumentFragment {
  return appendContent(document.createDocumentFragment(), content);
}

function appendContent<Parent extends ParentNode>(parent: Parent, content: Content): Parent {
  if (!content) return parent;
  if (typeof content === 'string') parent.append(content);
  else if (isTag(content)) {
    const name = content.name as keyof HTMLElementTagNameMap;
    parent.append(appendContent(create(name, content.attributes), content.content));
  } else for (const item of content) appendContent(parent, item);
  return parent;
}

export function button(
  attributes: Attributes,
  label: Content,
  onClick: () => void,
): HTMLButtonElement {
  const element = create('button', { type: 'button', ...attributes }, toNodes(label));
  element.addEventListener('click', onClick);
  return element;
}

/** Scrolls to a section, and moves the keyboard's focus to its heading. */
export function goTo(section: HTMLElement | null): void {
  const heading = section?.querySelector('h2');
  heading?.setAttribute('tabindex', '-1');
  heading?.focus({ preventScroll: true });
  section?.scrollIntoView();
}
