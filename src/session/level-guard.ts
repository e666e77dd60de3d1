import type { Draft } from '../event/event.js';
import type { Input } from '../read/input/input.js';
import type { LogRecord } from '../read/record.js';

/** What one input has shown so far. */
interface Seen {
  levelled: number;
  plain: number;
  failed: boolean;
  unknown?: string;
  /** A word under a key such as `status`, which counts as a level if its neighbours' did. */
  maybeUnknown?: string;
  /** A line without a level says so in capitals, or a trace stands under one that is no error. */
  shoutsFailure: boolean;
}

const WAY_OUT = "A view's `level` can say what such records mean.";
const SHOUTED =
  /(?<![\w/.-]|\b(?:0|no|NO) )(?:ERROR|FATAL|CRITICAL|SEVERE|PANIC|FAIL(?:ED|URE)?)(?![\w/-]|\.\w|[:=] ?0\b)/;
/** Python and Node print a crash just as a logger prints an exception that was caught. */
const MAYBE_CRASH = /^Traceback \(|^(?:[A-Z]\w{0,80})?Error\b/m;

/** Keeps an input whose levels were not understood from passing in silence. */
export class LevelGuard {
  private readonly inputs = new Map<Input, Seen>();

  /** `verdict` names what rests on the levels. With nothing, only an unknown level is told of. */
  constructor(
    private readonly verdict: string | undefined,
    private readonly hasLevelView: (draft: Draft) => boolean,
  ) {}

  /** `drafts` are those of the records. */
  see(input: Input, records: readonly LogRecord[], drafts: readonly Draft[]): void {
    const { verdict, hasLevelView } = this;
    const seen = this.inputs.get(input) ?? newSeen();
    this.inputs.set(input, seen);
    for (let at = 0; at < drafts.length; at++) {
      const draft = drafts[at] as Draft;
      const { level, unknownLevel, message = '', output } = draft;
      if (unknownLevel && !hasLevelView(draft)) {
        const record = records[at];
        const place = record?.kind === 'fields' ? `${input.name}:${record.line}` : input.name;
        seen[unknownLevel.sure ? 'unknown' : 'maybeUnknown'] ??= `${place}: ${unknownLevel.text}`;
      }
      if (verdict === undefined || records[at]?.kind === 'unreadable') continue;
      if (level === 'ERR') seen.failed = true;
      if (level) {
        seen.levelled++;
        if (output && typeof draft.inferredFrom === 'string') {
          seen.shoutsFailure ||= MAYBE_CRASH.test(output) && !hasLevelView(draft);
        }
      } else if (hasLevelView(draft)) seen.levelled++;
      else {
        seen.plain++;
        seen.shoutsFailure ||= SHOUTED.test(message);
      }
    }
  }

  /** At most one for each input. */
  warnings(): string[] {
    return [...this.inputs].flatMap(([{ name }, seen]) => {
      const doubt = this.doubtAbout(name, seen);
      return doubt === undefined ? [] : [`${doubt} ${WAY_OUT}`];
    });
  }

  private doubtAbout(name: string, seen: Seen): string | undefined {
    const { verdict } = this;
    const unknown = seen.unknown ?? (seen.levelled > 0 ? seen.maybeUnknown : undefined);
    if (unknown) return `${unknown} is not a level that is known here, so it counts as no failure.`;
    if (seen.plain > 0 && seen.levelled === 0) {
      return `${name}: no record has a level, so ${verdict} cannot see a failure in it.`;
    }
    if (seen.failed) return undefined;
    // One stray `warning:` does not make the output of a build a log.
    if (seen.plain > 9 * seen.levelled) {
      return `${name}: hardly any record has a level, so ${verdict} may miss a failure in it.`;
    }
    if (!seen.shoutsFailure) return undefined;
    return `${name}: a line without a level of its own speaks of a failure, which ${verdict} does not count.`;
  }
}

function newSeen(): Seen {
  return { levelled: 0, plain: 0, failed: false, shoutsFailure: false };
}
