// The page is a tree of these. markup.ts writes it as HTML and script/dom.ts as nodes, so a text
// can never be taken for markup in either.

/** `false` and `undefined` leave an attribute out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

export interface Tag {
  name: string;
  attributes: Attributes;
  content: readonly Content[];
}

export type Content = Tag | string | false | undefined | readonly Content[];

export function tag(name: string, attributes: Attributes, ...content: Content[]): Tag {
  return { name, attributes, content };
}

export function span(className: string, ...content: Content[]): Tag {
  return tag('span', { class: className }, content);
}

/** Without a web address, only the content. */
export function link(url: string | undefined, ...content: Content[]): Content {
  return url && /^https?:\/\//.test(url) ? tag('a', { href: url }, content) : content;
}

/** The items that are there, with `separator` between them. */
export function joined(items: readonly Content[], separator: string): Content[] {
  return items.filter(Boolean).map((item, index) => (index > 0 ? [separator, item] : item));
}

export function isTag(content: Tag | readonly Content[]): content is Tag {
  return !Array.isArray(content);
}
