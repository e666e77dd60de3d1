import { UsageError } from '../base/errors.js';
import type { Draft } from '../event/event.js';
import { inActions } from '../github/context.js';
import { readLine } from '../read/formats/text/lines.js';
import { findFiles } from '../read/input/paths.js';
import { stdinInput, textInput, withoutRepeats, type Input } from '../read/input/input.js';
import { readRecords, type Part, type ReadOptions } from '../read/reader.js';
import type { LogRecord } from '../read/record.js';
import { stripAnsi } from '../redact/ansi.js';
import { maskCommand } from '../redact/masks.js';
import type { Uses } from './session.js';

export type InputUses = Uses<'settings' | 'operands' | 'host' | 'root' | 'frontend'>;

/** What `from`, FILE arguments and `events` name. */
export async function namedInputs(session: InputUses): Promise<Input[]> {
  const { settings, operands, host, root, frontend } = session;
  const errors: string[] = [];
  const find = (label: string, base: string, pattern: string): Promise<Input[]> =>
    findFiles(root, base, pattern).catch((error: Error) => {
      errors.push(label + error.message);
      return [];
    });
  const found: Input[][] = [];
  for (const path of settings.from ?? []) {
    found.push(await find(`${frontend.label('from')}: `, root, path));
  }
  for (const path of operands) {
    found.push(path === '-' ? [stdinInput(host)] : await find('', host.cwd, path));
  }
  if (errors.length > 0) throw new UsageError(...errors);
  const text = settings.events === undefined ? [] : [textInput('events', settings.events)];
  return [...withoutRepeats(found.flat()), ...text];
}

export type ReadUses = Uses<'host' | 'redactor' | 'settings'>;

interface InputOptions extends Pick<ReadOptions, 'isStreamed'> {
  handOn?: 'all' | 'piped';
  keepsJson: boolean;
}

/**
 * Reads inputs, and hides from then on what their `add-mask` lines name. A pipe's masks were meant
 * for the runner and are handed on to it. With `handOn: 'all'`, so are those of files.
 */
export async function* readInputs(
  session: ReadUses,
  inputs: readonly Input[],
  { handOn = 'piped', ...options }: InputOptions,
): AsyncGenerator<Part[]> {
  const { host, redactor } = session;
  const onMasks = (values: string[], { live }: Input): void => {
    redactor.addSecrets(values);
    // Only a runner swallows the command. It reads both streams, and stdout may be a document.
    if (!inActions(host.env) || (handOn === 'piped' && !live)) return;
    host.stderr.write(values.map((value) => `${maskCommand(value)}\n`).join(''));
  };
  for await (const parts of readRecords(inputs, { ...options, onMasks, now: host.now() })) {
    for (const { records } of parts) hideAcrossParts(session, records);
    yield parts;
  }
}

/**
 * A secret may lie across the parts that a line was cut into, as `id=\d+` does in logfmt. So a line
 * that holds one is redacted whole, and cut again.
 */
function hideAcrossParts(
  { redactor, settings, host }: ReadUses,
  records: readonly LogRecord[],
): void {
  const hasPatterns = Boolean(settings['redact-patterns']?.length);
  const drafts: Draft[] = [];
  for (const record of records) {
    const line = record.kind === 'draft' && record.draft.inferredFrom;
    if (
      typeof line === 'string' &&
      (hasPatterns || stripAnsi(line) !== line || redactor.holdsValue(line))
    ) {
      drafts.push((record as { draft: Draft }).draft);
    }
  }
  if (drafts.length === 0) return;
  const lines = drafts.map(({ inferredFrom }) => inferredFrom as string);
  for (const [at, safe] of redactor.texts(lines).entries()) {
    if (safe === stripAnsi(lines[at] ?? '')) continue;
    const draft = drafts[at] as Draft;
    const again = readLine(safe, host.now()) ?? { message: safe };
    const { component, data, source, type, derive, output = draft.output } = again;
    // A line that has no message may have got one from the line below.
    const message = again.message || draft.message;
    Object.assign(draft, { component, message, data, source, type, derive, output });
  }
}
