import type { Cause } from '../event/event.js';

/** What differs between two runs or machines that fail in the same way, and what replaces it. */
const VARYING: readonly (readonly [what: string, pattern: RegExp, replacement: string])[] = [
  ['separators', /\\+/g, '/'],
  ['quotes', /[‘’`]/g, "'"],
  [
    'a date',
    /\b\d{4}[-/]\d\d[-/]\d\d[T _]\d\d[:_]\d\d[:_]\d\d(?:[.,_]\d{1,9})?(?:Z|[+-]\d\d:?\d\d)?/g,
    '<time>',
  ],
  ['a time', /(?<![\w:.])\d\d:\d\d:\d\d(?:[.,]\d{1,9})?\b/g, '<time>'],
  [
    'a duration',
    /(?<![\w.])\d{1,9}(?:\.\d{1,9})? ?(?:[nµum]?s|secs?|(?:milli)?seconds?|min(?:utes?)?|m ?[\d.]{1,9}s)\b/g,
    '<duration>',
  ],
  ['a UUID', /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi, '<id>'],
  ['an address in memory', /\b0x[\da-f]{6,16}\b|(?<=\w@)[\da-f]{6,8}\b/gi, '<address>'],
  [
    'a hash',
    /(?<![a-z\d])(?=\d{0,127}[a-f])(?=[a-f]{0,127}\d)[\da-f]{7,128}(?![a-z\d])/gi,
    '<hash>',
  ],
  ['a host', /(?:\b(?:localhost|\d{1,3}(?:\.\d{1,3}){3})|\[?::1\]?)(?=:\d)/g, '<host>'],
  ['a port that the system picked', /<host>:[3-6]\d{4}\b/g, '<host>'],
  ['a process or a seed', /\b((?:pid|seed)[ =:]{1,2}|process |goroutine )\d+/gi, '$1<id>'],
  [
    'a process, in Rust or a shell',
    /(?<=') \(\d+\)(?= panicked)|(?<=: line \d{1,9}:) {1,9}\d+(?= [A-Z])/g,
    '',
  ],
  [
    'a temp folder',
    /(?<![\w/.:-])(?:\w:)?(?:\/[\w.~-]{1,60}){0,6}?\/(?:tmp|_temp|Temp|T)\/(?:pytest-of-[\w-]{1,40}\/)?[^\s/'":]+/g,
    '<temp>',
  ],
  [
    "a runner's workspace",
    /(?<![\w/.:>-])(?:file:\/\/)?(?:(?:(?:\/[\w.-]{1,60}){0,6}?\/_?work|\/__w|\/?\w:\/a)\/([\w.-]{1,100})\/\1|\/github\/workspace)\//g,
    '',
  ],
  [
    'any other folder of the machine',
    /(?<![\w/.:>-])(?:file:\/\/)?(?:\/(?:home|Users|root|opt|usr|var|private|Library)|\/?\w:)\/(?:[^\s/'":]{1,99}\/){0,30}/g,
    '<folder>/',
  ],
  ['spaces', /\s+/g, ' '],
];

/**
 * Returns the same key for two texts that are equal apart from times, durations, hashes, addresses
 * and the machine's folders. Other numbers stay, since they tell one assertion or test from another.
 */
export function causeKey(text: string): string {
  return VARYING.reduce(
    (key, [, pattern, replacement]) => key.replace(pattern, replacement),
    text,
  ).trim();
}

/** Equal for two causes that say the same about the same file. It leaves out the line, which moves between commits. */
export function keyOfCause({ text, source }: Cause): string {
  return `${source?.file ?? ''}\0${causeKey(text)}`;
}
