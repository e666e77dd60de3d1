// Turns the message and the trace of a failed test into the fields of its event.
import type { Draft, Source, StatusEvent } from '../../event/event.js';
import { MAX_RECORD } from '../record.js';
import { paragraphs, type Failure } from './model.js';
import { listLikelySources } from './likely-sources.js';
import { findReason } from './reason.js';

const TRUNCATION_NOTICE = '[… the rest is past the limit of 8 MiB …]';

/** The parts of a failure's draft that say why and where. `input` names the results file. */
export function draftFailureDetails(failure: Failure, input: string): Draft {
  const [message, trace] = [trimLayout(failure.message), trimLayout(failure.trace)];
  // Most traces begin with the message.
  const output = trace.includes(message) ? trace : paragraphs([message, trace]);
  if (!output && !failure.source && !failure.owner) return {};
  return {
    output: output || undefined,
    source: failure.source,
    likelySources: listLikelySources(failure, output, input),
    derive: deriveFromRedacted,
  };
}

/** Runs after redaction, so that the reason cannot quote part of a secret. */
function deriveFromRedacted({
  message,
  source,
  output,
}: StatusEvent): Pick<StatusEvent, 'message' | 'causes'> {
  const text = output && findReason(output);
  return { message: shortenPathInName(message, source), causes: text ? [{ text }] : undefined };
}

/** Makes an absolute path at the start of a test's name relative, so that all machines agree on it. */
function shortenPathInName(name: string, source: Source | undefined): string {
  const start =
    source && /^(?:[a-z]:)?[\\/]/i.test(name)
      ? name.replaceAll('\\', '/').indexOf(`/${source.file}`)
      : -1;
  return source && start >= 0 ? source.file + name.slice(start + 1 + source.file.length) : name;
}

/** Removes the blank lines and the indent that the report's own layout put around a text. */
function trimLayout(text = ''): string {
  const start = text.length - text.trimStart().length;
  const isLaidOut = text.slice(0, start).includes('\n');
  return (isLaidOut ? text.trim() : text.trimEnd()).replaceAll('\r\n', '\n');
}

/** Appends to a test's output. At the size limit, it cuts at a whole line, and adds nothing more. */
export function appendOutput(text: string, more: string): string {
  if (text.length + more.length <= MAX_RECORD) return text + more;
  if (text.length > MAX_RECORD) return text;
  const all = text + more;
  const kept = all.slice(0, all.lastIndexOf('\n', MAX_RECORD) + 1);
  // The padding marks the text as full, and is trimmed off later.
  return (kept + TRUNCATION_NOTICE).padEnd(MAX_RECORD + 1);
}
