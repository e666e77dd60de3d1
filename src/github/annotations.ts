import type { Source } from '../event/event.js';
import type { Threshold } from '../event/tally.js';
import type { Redacted, SafeEvent } from '../redact/redactor.js';
import { clipMiddle } from '../render/clip.js';
import { escapeLines, escapeInline } from '../render/inert.js';
import { renderFields } from '../render/line.js';
import { asciiMeasurer } from '../render/width.js';
import { plural } from '../base/words.js';

/** Its texts are redacted, and cannot act as workflow commands. */
export interface Annotation {
  kind: 'warning' | 'error';
  message: string;
  title?: string;
  file?: string;
  line?: number;
}

/** The runner silently drops a step's further errors, and its further warnings, after this many. */
const MAX_PER_KIND = 10;
/** The runner silently cuts a message at 4,096. This leaves room for its `***` and our "and 3 more". */
const MAX_MESSAGE_LENGTH = 3900;

export function createAnnotation(kind: Annotation['kind'], message: Redacted<string>): Annotation {
  return { kind, message: fitMessage(message) };
}

function fitMessage(message: string): string {
  // Every line but the first must begin with `| `, also the line that `clipMiddle` adds.
  return clipMiddle(escapeLines(message), MAX_MESSAGE_LENGTH).replace(/\n(?!\| )/g, '\n| ');
}

/** Collects the annotations of a batch, which are written after its lines. */
export class Annotations {
  private readonly kept: Annotation[] = [];
  private readonly seen = { warning: 0, error: 0 };

  constructor(private readonly threshold: Threshold) {}

  add(event: SafeEvent): void {
    if (event.level === 'ERR' && this.threshold !== 'never') this.annotate('error', event);
    else if (event.level === 'WARN' && this.threshold === 'warn') this.annotate('warning', event);
  }

  private annotate(kind: Annotation['kind'], event: SafeEvent): void {
    const { component, source, causes = [] } = event;
    const keep = (message: () => string, at: Source | undefined): void => {
      if (++this.seen[kind] > MAX_PER_KIND) return;
      this.kept.push({
        kind,
        message: fitMessage(message()),
        title: escapeInline(component),
        file: at && escapeInline(at.file.replaceAll('\\', '/').replace(/^\.\//, '')),
        line: at?.line,
      });
    };
    keep(() => annotationText(event), source);
    for (const cause of causes.slice(1)) if (cause.source) keep(() => cause.text, cause.source);
  }

  list(): Annotation[] {
    return this.kept.map((annotation) => {
      const { kind, message } = annotation;
      const more = this.seen[kind] - MAX_PER_KIND;
      return more > 0 && annotation === this.kept.findLast((other) => other.kind === kind)
        ? { ...annotation, message: `${message} (and ${plural(more, `more ${kind}`)})` }
        : annotation;
    });
  }
}

function annotationText(event: SafeEvent): string {
  const { level, output = '', causes: [cause] = [] } = event;
  // The runner ignores an annotation with a blank message, so there must always be some text.
  const message =
    event.message.trim() || renderFields(event, undefined, 0, asciiMeasurer).trim() || level;
  const why = cause && !output.includes(cause.text) && cause.text;
  return [message, why, output.trimEnd()].filter(Boolean).join('\n');
}

/** The workflow command for an annotation. The toolkit can write these only to stdout. */
export function annotationCommand({ kind, message, title, file, line }: Annotation): string {
  const escape = (text: string, special: RegExp): string =>
    text.replace(special, encodeURIComponent);
  const properties = Object.entries({ title, file, line })
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${[kind, properties.join(',')].join(' ').trim()}::${escape(message, /[%\r\n]/g)}\n`;
}
