import type { Candidate } from './candidate.js';
import { leadingPlace, type Place } from '../trace/locations.js';
import { aroundError, cutEnd } from './shorten.js';

const LONGEST_TITLE = 160;
const LONGEST = 300;

/** A candidate in one line. `source` is the place that is shown beside it, and so is left out. */
export function wordingOf(
  { where, title, reason, rule }: Candidate,
  source: Place | undefined,
): string {
  // Without a source, the whole line keeps the number that a linter's message leaves out.
  const whole = rule.options.under ? title.line.text.replace(/\s+/g, ' ') : title.text;
  const parts = source
    ? [title, reason].map((quote) => quote && withoutPlace(quote.text, source))
    : [where?.text, whole, reason?.text];
  const [first = title.text, second] = parts.filter(
    (part) => part && !/^(?:error:|FAILED:)$/.test(part),
  );
  if (second === undefined) return aroundError(first, LONGEST);
  const lead = cutEnd(first, LONGEST_TITLE);
  return `${lead} — ${aroundError(second, LONGEST - lead.length)}`;
}

function withoutPlace(text: string, { file, line }: Place): string {
  const place = leadingPlace(text);
  if (place && file.endsWith(place.file)) {
    // Playwright names a test by the line where it starts.
    return place.line === line || place.rest.startsWith('› ')
      ? place.rest.replace(/^› /, '')
      : text;
  }
  if (text.startsWith(file)) {
    return text.slice(file.length).replace(/^(?: > |::|: | \[ .* \]$)/, '');
  }
  return !line && text.endsWith(` ${file}`)
    ? text.slice(0, -file.length).replace(/:? $/, '')
    : text;
}
