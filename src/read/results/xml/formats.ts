import { checkstyle } from './checkstyle.js';
import type { XmlFormat } from './element.js';
import { junit } from './junit.js';
import { nunit } from './nunit.js';
import { trx } from './trx.js';
import { xunit } from './xunit.js';

/** The formats of results in XML, by the name of their root element. */
export const XML_FORMATS: ReadonlyMap<string, XmlFormat> = new Map(
  [junit, trx, nunit, xunit, checkstyle].flatMap((format) =>
    format.roots.map((root) => [root, format] as const),
  ),
);

/** What may come before the root: `<?xml …?>`, `<!-- … -->`, `<!DOCTYPE a [ … ]>`. */
const PROLOG = /\s*(?:<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^]*?\]\s*)?>)/y;
const ROOT = /\s*<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)[\s/>]/y;

/** The rest of a text that is cut off before the name of its root. */
const UNFINISHED = /\s*(?:<!(?:--|DOCTYPE)[^]*|<[^>]*)?$/y;

/** Finds the name of the root element. `isCutOff` means that it may still follow in more text. */
export function findRoot(text: string): { name?: string; isCutOff: boolean } {
  let end = (PROLOG.lastIndex = 0);
  while (PROLOG.test(text)) end = PROLOG.lastIndex;
  ROOT.lastIndex = UNFINISHED.lastIndex = end;
  const name = ROOT.exec(text)?.[1];
  return { name, isCutOff: name === undefined && UNFINISHED.test(text) };
}
