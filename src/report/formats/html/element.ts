// The page is built as a tree of tags. serialize.ts turns it into HTML, and script/dom.ts into DOM
// nodes. Both treat every string as text, so a user's text can never become markup.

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

/** Returns the bare content unless `url` is an HTTP or HTTPS one. */
export function link(url: string | undefined, ...content: Content[]): Content {
  return url && /^https?:\/\//.test(url) ? tag('a', { href: url }, content) : content;
}

/** Puts `separator` between the items, and skips empty ones. */
export function joinContent(items: readonly Content[], separator: string): Content[] {
  return items.filter(Boolean).map((item, index) => (index > 0 ? [separator, item] : item));
}

export function isTag(content: Tag | readonly Content[]): content is Tag {
  return !Array.isArray(content);
}
