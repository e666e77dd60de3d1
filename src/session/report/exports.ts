import { statSync } from 'node:fs';
import { UserError } from '../../base/errors.js';
import { isStoredEventLine } from '../../event/event.js';
import { fileInput, type Input } from '../../read/input/input.js';
import { joinIntoChunks } from '../../render/chunks.js';
import { isExportedReport } from '../../report/formats/recognise.js';
import { eventsTarget, settingTarget, type PathUses } from '../targets.js';
import { tryLocate, type Target } from '../../workspace/guard.js';
import { replaceFile } from '../../workspace/write.js';

/** The files that a report is exported to. An export must never replace a file that the report was made from. */
export class Exports {
  readonly targets: readonly Target[];
  private inputs: readonly Input[] = [];
  private mergedInputs: readonly Input[] = [];

  constructor(private readonly session: PathUses) {
    this.targets = (session.settings.export ?? []).map((path) =>
      settingTarget(session, 'export', path),
    );
  }

  /**
   * Remembers the inputs, so that `write` can refuse to replace them, and returns those to read.
   * An earlier export that is about to be replaced is left out, if only a folder or a glob matched it.
   * An export of events cannot be told from a job's own file, so it is read, and its events are kept.
   */
  protect(found: readonly Input[]): Input[] {
    const earlier = this.targets.map(fileAt).filter((file) => file && isEarlierExport(file));
    const inputs = found.filter((input) => !input.isMatch || !earlier.some(isSameAs(input)));
    const eventFiles = this.targets.filter(exportsEvents).map(fileAt).filter(holdsEvents);
    this.mergedInputs = inputs.filter((input) => input.isMatch && eventFiles.some(isSameAs(input)));
    this.inputs = inputs.filter((input) => !this.mergedInputs.includes(input));
    return inputs;
  }

  /** Whether this input is a file of events that an export is going to replace. */
  replaces(input: Input): boolean {
    return this.mergedInputs.includes(input);
  }

  write(target: Target, parts: Iterable<string>): void {
    const reason = this.reasonToRefuse(fileAt(target));
    if (reason) {
      throw new UserError(
        `${target.setting}: Refused to write "${target.givenPath}": ${reason}. Choose another name.`,
      );
    }
    replaceFile(target, joinIntoChunks(parts));
  }

  private reasonToRefuse(file: Input | undefined): string | undefined {
    if (!file?.size) return undefined;
    const events = eventsTarget(this.session);
    if (isSameAs(file)(events && fileAt(events))) return 'it is the events file';
    if (!this.inputs.some(isSameAs(file))) return undefined;
    // An earlier export may be read along with newer events, and then written anew.
    if (this.inputs.length > 1 && isEarlierExport(file)) return undefined;
    return 'it is an input of this report';
  }
}

function fileAt(target: Target): Input | undefined {
  const file = tryLocate(target);
  const stats = file && statSync(file.real, { bigint: true, throwIfNoEntry: false });
  return stats && fileInput(file.relative, file.real, stats);
}

function isSameAs(file: Input): (other: Input | undefined) => boolean {
  return (other) => (file.identity ? other?.identity === file.identity : other?.name === file.name);
}

export function exportsEvents({ givenPath }: Target): boolean {
  return /\.jsonl$/i.test(givenPath);
}

function isEarlierExport(file: Input): boolean {
  const start = readStart(file);
  return start !== undefined && (start === '' || isExportedReport(start));
}

function holdsEvents(file: Input | undefined): boolean {
  return isStoredEventLine((file && readStart(file)) ?? '');
}

/** Undefined if the file cannot be read. */
function readStart(file: Input): string | undefined {
  try {
    const [start] = file.bytes() as Iterable<Buffer>;
    return start?.toString() ?? '';
  } catch {
    return undefined;
  }
}
