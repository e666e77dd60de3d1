import { truncate } from '../base/truncate.js';
import { parseLeadingLocation, type Location } from '../trace/locations.js';
import type { Candidate } from './candidate.js';
import type { Quote } from './quote.js';
import { shortenAroundError } from './shorten.js';

const MAX_TITLE_LENGTH = 160;
const MAX_LENGTH = 300;

/** Describes a cause in one line. `source` is shown beside that text, so it is left out of it. */
export function describeCause(
  { where, title, reason, rule }: Candidate,
  source: Location | undefined,
): string {
  // A linter's title leaves out the line number, so without a source the whole line is quoted.
  const fullTitle = rule.fileHeader ? title.line.text.replace(/\s+/g, ' ') : title.text;
  const parts = source
    ? [title, reason].map((quote) => quote && removeLocation(quote, source))
    : [where?.text, fullTitle, reason?.text];
  const [first = title.text, second] = parts.filter(
    (part) => part && !/^(?:error:|FAILED:)$/.test(part),
  );
  if (second === undefined) return shortenAroundError(first, MAX_LENGTH);
  const start = truncate(first, MAX_TITLE_LENGTH);
  return `${start} — ${shortenAroundError(second, MAX_LENGTH - start.length)}`;
}

/** A file that a sentence names stays in it. */
function removeLocation({ text, line: quoted }: Quote, { file, line }: Location): string {
  const leading = parseLeadingLocation(text);
  if (leading && file.endsWith(leading.file)) {
    // Playwright names a test by the line where it starts, which is not the line that failed.
    return leading.line === line || leading.rest.startsWith('› ')
      ? leading.rest.replace(/^› /, '')
      : text;
  }
  const rest = text.startsWith(file) ? text.slice(file.length) : undefined;
  const separator = rest && /^(?: > |::| ?: (?=\S+ )| \[ .* \]$)/.exec(rest)?.[0];
  if (rest !== undefined && (separator || rest === '')) return rest.slice(separator?.length);
  return quoted.rule?.type === 'finding' && !line && text.endsWith(` ${file}`)
    ? text.slice(0, -file.length).replace(/:? $/, '')
    : text;
}
