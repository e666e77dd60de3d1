import { stringifyJson } from '../base/json.js';
import { digest } from '../base/digest.js';
import { inActions } from '../github/context.js';
import { exportVariables, exportedInThisStep } from '../github/variables.js';
import type { SafeEvent } from '../redact/redactor.js';

/** Ordered from most to least severe. */
export const REMEMBERED_LEVELS = ['ERR', 'WARN'] as const;

/** An error or a warning that was stored, and so should still be in an events file. */
export interface RememberedEvent {
  file: string;
  level: (typeof REMEMBERED_LEVELS)[number];
  /** The event's id as the file has it, in quotes. */
  quotedId: string;
}

/** The variable that names the events file that was written last. */
const WRITTEN = 'STATUS_WRITTEN';
/** One variable for each file and level, so that parallel steps cannot overwrite a worse level. */
const VARIABLE = /^STATUS_STORED_(ERR|WARN)_/;
/** The file, a space, and the quoted id. No file that we write has a quote in its name. */
const VALUE = /^([^"]+) (".*)$/;
/** An id from an input may have any length, but an environment variable is limited. */
const MAX_ID_LENGTH = 80;

export function quoteId({ id }: SafeEvent): string {
  return stringifyJson(id)
    .replace(/[^ -~].*/s, '')
    .slice(0, MAX_ID_LENGTH);
}

/**
 * Remembers what a job has stored, outside the events files, which a checkout or `git clean` can
 * delete. On a runner it is kept in GITHUB_ENV.
 */
export class JobMemory {
  private readonly own: Record<string, string> = {};
  private variables: NodeJS.ProcessEnv = {};

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  /** Loads what other commands have recorded. */
  refresh(): void {
    const { env, own } = this;
    this.variables = inActions(env) ? { ...env, ...own, ...exportedInThisStep(env) } : { ...own };
  }

  wasWritten(file: string): boolean {
    return this.variables[WRITTEN] === file;
  }

  list(): RememberedEvent[] {
    return Object.entries(this.variables).flatMap(([name, value = '']) => {
      const level = VARIABLE.exec(name)?.[1] as RememberedEvent['level'] | undefined;
      const [, file, quotedId] = (level && VALUE.exec(value)) ?? [];
      return level && file && quotedId ? [{ file, level, quotedId }] : [];
    });
  }

  noteWritten(file: string): void {
    if (!this.wasWritten(file)) this.set(WRITTEN, file);
  }

  /** One event of each level is enough to tell whether the file still has that level. */
  remember(file: string, events: readonly SafeEvent[]): void {
    for (const level of REMEMBERED_LEVELS) {
      const name = variableFor(file, level);
      const event = this.variables[name] ? undefined : events.find((it) => it.level === level);
      if (event) this.set(name, `${file} ${quoteId(event)}`);
    }
  }

  /** Forgets the lost events, and remembers the event that reports their loss instead. */
  replace(lost: readonly RememberedEvent[], file: string, event: SafeEvent): void {
    const name = variableFor(file, event.level);
    this.set(name, `${file} ${quoteId(event)}`);
    for (const each of lost.map(({ file, level }) => variableFor(file, level))) {
      if (each !== name) this.set(each, '');
    }
  }

  private set(name: string, value: string): void {
    this.variables[name] = this.own[name] = value;
    try {
      if (inActions(this.env)) exportVariables(this.env, { [name]: value });
    } catch {
      // A script in a container may have no access to GITHUB_ENV. Its events are still stored.
    }
  }
}

function variableFor(file: string, level: string): string {
  return `STATUS_STORED_${level}_${digest(file).toUpperCase()}`;
}
