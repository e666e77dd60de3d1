import { isAbsolute } from 'node:path';
import { UsageError } from '../base/errors.js';
import type { Draft } from '../event/event.js';
import { inActions } from '../github/context.js';
import { readLine } from '../read/formats/text/lines.js';
import { findFiles } from '../read/input/paths.js';
import {
  failedInput,
  stdinInput,
  textInput,
  withoutDuplicates,
  type Input,
} from '../read/input/input.js';
import { readRecords, type Part, type ReadOptions } from '../read/reader.js';
import type { LogRecord } from '../read/record.js';
import { stripAnsi } from '../redact/ansi.js';
import { formatMaskCommand } from '../redact/masks.js';
import { WITHHELD } from '../redact/span.js';
import { requireCwd } from '../system/host.js';
import type { Uses } from './session.js';

export type InputUses = Uses<'settings' | 'operands' | 'host' | 'root' | 'frontend'>;

/**
 * Finds the inputs named by `from`, FILE arguments and `events`. A bad path gives an input with an
 * `error`.
 */
export async function findInputs(session: InputUses): Promise<Input[]> {
  const { settings, operands, host, root, frontend } = session;
  const find = async (label: string, base: string, pattern: string): Promise<Input[]> =>
    (await findFiles(root, base, pattern)).map((input) =>
      input.error ? failedInput(input.name, new UsageError(label + input.error.message)) : input,
    );
  const found: Input[][] = [];
  for (const path of settings.from ?? []) {
    found.push(await find(`${frontend.label('from')}: `, root, path));
  }
  for (const path of operands) {
    found.push(path === '-' ? [stdinInput(host)] : await find('', baseFolder(session, path), path));
  }
  const text = settings.events === undefined ? [] : [textInput('events', settings.events)];
  return [...withoutDuplicates(found.flat()), ...text];
}

/** The folder that a FILE argument is relative to. An absolute path works even without a cwd. */
export function baseFolder({ host, root }: Uses<'host' | 'root'>, path: string): string {
  return isAbsolute(path) ? (host.cwd ?? root) : requireCwd(host);
}

/**
 * Like `findInputs`, but throws on a bad path. For commands that have no verdict to report it in.
 */
export async function namedInputs(session: InputUses): Promise<Input[]> {
  const inputs = await findInputs(session);
  const errors = inputs.flatMap(({ error }) => error?.messages ?? []);
  if (errors.length > 0) throw new UsageError(...errors);
  return inputs;
}

export type ReadUses = Uses<'host' | 'redactor' | 'settings'>;

export interface InputOptions extends Pick<ReadOptions, 'isStreamed' | 'stop'> {
  forwardMasks?: 'all' | 'piped';
  keepsJson: boolean;
}

/**
 * Reads inputs, and redacts the values of their `add-mask` commands. Masks from a pipe were meant
 * for the runner, so they are forwarded to it. Masks from files are forwarded only on request.
 */
export async function* readParts(
  session: ReadUses,
  inputs: readonly Input[],
  { forwardMasks = 'piped', ...options }: InputOptions,
): AsyncGenerator<Part[]> {
  const { host, redactor } = session;
  const [hidden, forwarded] = [new Set<string>(), new Set<string>()];
  const onMasks = (values: string[], { live }: Input): void => {
    const fresh = (seen: Set<string>): string[] =>
      values.filter((value) => !seen.has(value) && seen.add(value));
    redactor.addSecrets(fresh(hidden));
    // Outside a runner, the command would print the secret. Use stderr, since stdout may be a
    // document.
    if (!inActions(host.env) || (forwardMasks === 'piped' && !live)) return;
    const commands = fresh(forwarded).map((value) => `${formatMaskCommand(value)}\n`);
    if (commands.length > 0) host.stderr.write(commands.join(''));
  };
  for await (const parts of readRecords(inputs, { ...options, onMasks, now: host.now() })) {
    for (const { records } of parts) {
      redactWholeLines(session, records);
      redactAcrossPauses(session, records);
    }
    yield parts;
  }
}

/** Like `readParts`, but throws at the first input that cannot be read. */
export async function* readInputs(...args: Parameters<typeof readParts>): AsyncGenerator<Part[]> {
  for await (const parts of readParts(...args)) {
    yield parts;
    for (const { ending } of parts) if (ending?.error) throw ending.error;
  }
}

/**
 * An earlier line may be what identifies a secret in a later one. So lines that arrived after a
 * pause are redacted together with the earlier lines, which are then removed again.
 */
function redactAcrossPauses({ redactor }: ReadUses, records: readonly LogRecord[]): void {
  for (const record of records) {
    if (record.kind !== 'draft' || !record.draft.continues) continue;
    const { continues, output = '' } = record.draft;
    const [before = [], all = []] = redactor
      .texts([continues.text, `${continues.text}\n${output}`])
      .map((text) => text.split('\n'));
    const shared = all.findIndex((line, at) => line !== before[at]);
    record.draft.output = shared < 0 ? undefined : all.slice(shared).join('\n');
  }
}

/**
 * A secret may span the fields that a line was split into, as the pattern `id=\d+` does in logfmt.
 * So a line with a secret is redacted as a whole, and then parsed again.
 */
function redactWholeLines(
  { redactor, settings, host }: ReadUses,
  records: readonly LogRecord[],
): void {
  const hasPatterns = Boolean(settings['redact-patterns']?.length);
  const drafts: Draft[] = [];
  for (const record of records) {
    const line = record.kind === 'draft' && record.draft.inferredFrom;
    if (
      typeof line === 'string' &&
      (hasPatterns || stripAnsi(line) !== line || redactor.containsKnownSecret(line))
    ) {
      drafts.push((record as { draft: Draft }).draft);
    }
  }
  if (drafts.length === 0) return;
  const lines = drafts.map(({ inferredFrom }) => inferredFrom as string);
  for (const [at, safe] of redactor.texts(lines).entries()) {
    if (safe === stripAnsi(lines[at] ?? '')) continue;
    const draft = drafts[at] as Draft;
    const reparsed = (safe !== WITHHELD && readLine(safe, host.now())) || { message: safe };
    const { component, data, source, type, derive, output = draft.output } = reparsed;
    // A line without a message may have taken its message from the next line.
    const message = reparsed.message || draft.message;
    Object.assign(draft, { component, message, data, source, type, derive, output });
  }
}
