// Tells whether a line of a log is part of a stack trace. Unlike frames.ts, it reads no location,
// needs the line's indent, and also matches the lines between frames.

const { raw } = String;

/** The lines that can only be part of a stack trace, each with a sample. */
export const TRACE_LINES: readonly (readonly [pattern: string, sample: string])[] = [
  [raw`\s+at \S.*(?:[():]|\.\w)`, '\tat com.acme.Db.open(Db.java:12)'],
  [raw`\s*\.{3} \d+ (?:more|common frames|lines)`, '\t... 3 more'],
  [raw`\s*(?:Caused by|Suppressed):`, 'Caused by: java.io.IOException'],
  [raw`[\s>]*File "[^"]+", line \d`, '  File "db.py", line 12, in open'],
  [raw`\s+\S+\.go:\d`, '\tshop/db.go:12 +0x1d'],
  [raw`goroutine \d+ \[`, 'goroutine 1 [running]:'],
  [raw`\s*(?:from )?[^\s:]+:\d+:in [\x60']`, "db.rb:12:in `open'"],
  [raw`#\d+ +(?:\{main\}|\[internal|0x|[^(]+\(\d+\): )`, '#0 /shop/Db.php(12): open()'],
  [raw`\[stacktrace\]|\[previous exception\]|[Ss]tack (?:back)?trace:|"\}`, 'Stack trace:'],
  [raw`\s*--->? (?:End of |[\w.]+Exception)`, '--- End of stack trace ---'],
];

export const TRACE_LINE = new RegExp(`^(?:${TRACE_LINES.map(([pattern]) => pattern).join('|')})`);
