import type { Draft, Source, StatusEvent } from '../../event/event.js';
import { MAX_RECORD } from '../record.js';
import { paragraphs, type Failure } from './model.js';
import { likelySourcesOf } from './places.js';
import { reasonIn } from './reason.js';

const LEFT_OUT = '[… the rest is past the limit of 8 MiB …]';

/** The parts of a failure's draft that say why and where. `input` names the results file. */
export function detailsOf(failure: Failure, input: string): Draft {
  const [message, trace] = [tidy(failure.message), tidy(failure.trace)];
  // Most traces begin with the message.
  const output = trace.includes(message) ? trace : paragraphs([message, trace]);
  if (!output && !failure.source && !failure.owner) return {};
  return {
    output: output || undefined,
    source: failure.source,
    likelySources: likelySourcesOf(failure, output, input),
    derive,
  };
}

function derive({ message, source, output }: StatusEvent): Pick<StatusEvent, 'message' | 'causes'> {
  const text = output && reasonIn(output);
  return { message: withShortPath(message, source), causes: text ? [{ text }] : undefined };
}

/** A name that begins with the whole path of its file is the same on every machine without it. */
function withShortPath(name: string, source: Source | undefined): string {
  const start =
    source && /^(?:[a-z]:)?[\\/]/i.test(name)
      ? name.replaceAll('\\', '/').indexOf(`/${source.file}`)
      : -1;
  return source && start >= 0 ? source.file + name.slice(start + 1 + source.file.length) : name;
}

/** Without the blank lines and the indent that the file's own layout put around it. */
function tidy(text = ''): string {
  const start = text.length - text.trimStart().length;
  const isLaidOut = text.slice(0, start).includes('\n');
  return (isLaidOut ? text.trim() : text.trimEnd()).replaceAll('\r\n', '\n');
}

/** Adds to a text that is kept until its test ends. Past the limit, it ends at a whole line. */
export function extended(text: string, more: string): string {
  if (text.length + more.length <= MAX_RECORD) return text + more;
  if (text.length > MAX_RECORD) return text;
  const all = text + more;
  const kept = all.slice(0, all.lastIndexOf('\n', MAX_RECORD) + 1);
  // The padding marks the text as full, and is trimmed off.
  return (kept + LEFT_OUT).padEnd(MAX_RECORD + 1);
}
