// Turns tags into HTML. The result has no `##[`, and no user's text starts a line, so it cannot act as
// a workflow command. The page can therefore be printed on a runner without further escaping, which
// would invalidate the hashes in its content security policy.
import { stringifyJson } from '../../../base/json.js';
import { visibleLines } from '../../../render/visible-lines.js';
import { checkMemory } from '../../../system/memory.js';
import { isTag, type Attributes, type Content } from './element.js';

const VOID_ELEMENTS = new Set(['link', 'meta']);

/** A `<`, which could end the script element, or a `[` that could complete a workflow command. */
const UNSAFE_IN_JSON = /<|(?<=[^ -"$-~])\[/g;

function escape(text: string): string {
  return visibleLines(text).replace(/[&<>"[\n]/g, (char) => `&#${char.charCodeAt(0)};`);
}

function serializeAttributes(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => (value === true ? ` ${name}` : ` ${name}="${escape(String(value))}"`))
    .join('');
}

export function toHtml(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escape(content);
  if (!isTag(content)) {
    const parts = content.map(toHtml);
    // Joining copies the parts, at up to two bytes a character, and writing copies them again.
    checkMemory(4 * parts.reduce((sum, { length }) => sum + length, 0));
    return parts.join('');
  }
  const { name, attributes } = content;
  const start = `<${name}${serializeAttributes(attributes)}>`;
  return VOID_ELEMENTS.has(name) ? start : `${start}${toHtml(content.content)}</${name}>`;
}

/** JSON for the inside of a `<script>`. */
export function embeddedJson(value: unknown): string {
  return stringifyJson(value).replace(UNSAFE_IN_JSON, (char) =>
    char === '<' ? '\\u003c' : '\\u005b',
  );
}
