// What is written here holds no `##[`, and no user's text starts a line. So the page can be
// printed on a runner as it is, and the hashes of its policy still hold.
import { splitLines, visible } from '../../../render/inert.js';
import { checkMemory } from '../../../system/memory.js';
import { isTag, type Attributes, type Content } from './element.js';

const VOID = new Set(['link', 'meta']);

/** In JSON: a `<`, which could end the script, and a `[` that could complete a runner's command. */
const ACTIVE_IN_JSON = /<|(?<=[^ -"$-~])\[/g;

/** Keeps line breaks, and spells out the other controls. */
export function readable(text: string): string {
  return /[\r\n]/.test(text) ? splitLines(text).map(visible).join('\n') : visible(text);
}

function escape(text: string): string {
  return readable(text).replace(/[&<>"[\n]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function attributesOf(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => (value === true ? ` ${name}` : ` ${name}="${escape(String(value))}"`))
    .join('');
}

export function markupOf(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escape(content);
  if (!isTag(content)) {
    const parts = content.map(markupOf);
    // Joining copies the parts, at up to two bytes a character, and writing copies them again.
    checkMemory(4 * parts.reduce((sum, { length }) => sum + length, 0));
    return parts.join('');
  }
  const { name, attributes } = content;
  const start = `<${name}${attributesOf(attributes)}>`;
  return VOID.has(name) ? start : `${start}${markupOf(content.content)}</${name}>`;
}

/** JSON for the inside of a `<script>`. */
export function embeddedJson(value: unknown): string {
  return JSON.stringify(value).replace(ACTIVE_IN_JSON, (char) =>
    char === '<' ? '\\u003c' : '\\u005b',
  );
}
