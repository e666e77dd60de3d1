import { checkstyle } from './checkstyle.js';
import type { XmlFormat } from './element.js';
import { junit } from './junit.js';
import { nunit } from './nunit.js';
import { trx } from './trx.js';
import { xunit } from './xunit.js';

/** By the name of their root element. */
export const XML_FORMATS: ReadonlyMap<string, XmlFormat> = new Map(
  [junit, trx, nunit, xunit, checkstyle].flatMap((format) =>
    format.roots.map((root) => [root, format] as const),
  ),
);

/** What may stand before the root: `<?xml …?>`, `<!-- … -->`, `<!DOCTYPE a [ … ]>`. */
const PROLOG = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>)/y;
const ROOT = /\s*<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)[\s/>]/y;

/** The name of the root element, if the text gets that far. */
export function rootOf(text: string): string | undefined {
  ROOT.lastIndex = PROLOG.lastIndex = 0;
  while (PROLOG.test(text)) ROOT.lastIndex = PROLOG.lastIndex;
  return ROOT.exec(text)?.[1];
}
