import type { Threshold } from '../event/tally.js';
import type { Redacted, SafeEvent } from '../redact/redactor.js';
import { guttered, inline } from '../render/inert.js';
import { renderFields } from '../render/line.js';
import { asciiRuler } from '../render/width.js';
import { plural } from '../render/words.js';

/** Its texts are redacted and inert. */
export interface Annotation {
  kind: 'warning' | 'error';
  message: string;
  title?: string;
  file?: string;
  line?: number;
}

/** The runner drops a step's annotations past this many of a kind, without a word. */
const MOST_OF_A_KIND = 10;

export function annotationOf(kind: Annotation['kind'], message: Redacted<string>): Annotation {
  return { kind, message: guttered(message) };
}

/** Collects the annotations of a batch, which are written after its lines. */
export class Annotations {
  private readonly kept: Annotation[] = [];
  private readonly seen = { warning: 0, error: 0 };

  constructor(private readonly threshold: Threshold) {}

  add(event: SafeEvent): void {
    const { level } = event;
    if (level !== 'ERR' && (level !== 'WARN' || this.threshold !== 'warn')) return;
    const kind = level === 'ERR' ? 'error' : 'warning';
    if (this.threshold === 'never' || ++this.seen[kind] > MOST_OF_A_KIND) return;
    // The runner makes no annotation of a blank message.
    const message =
      event.message.trim() || renderFields(event, undefined, 0, asciiRuler).trim() || level;
    this.kept.push({
      kind,
      message: guttered(event.output ? `${message}\n${event.output.trimEnd()}` : message),
      title: inline(event.component),
      file: event.source && inline(event.source.file.replaceAll('\\', '/').replace(/^\.\//, '')),
      line: event.source?.line,
    });
  }

  list(): Annotation[] {
    return this.kept.map((annotation) => {
      const { kind, message } = annotation;
      const more = this.seen[kind] - MOST_OF_A_KIND;
      if (more <= 0 || annotation !== this.kept.findLast((other) => other.kind === kind)) {
        return annotation;
      }
      // The runner cuts at 4,096 characters, so a long message has the count in front.
      const count = `(and ${plural(more, `more ${kind}`)})`;
      return {
        ...annotation,
        message: message.length < 4000 ? `${message} ${count}` : `${count} ${message}`,
      };
    });
  }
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
