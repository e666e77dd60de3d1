import type { Ci } from '../event/event.js';
import { Failure } from '../event/failure.js';
import type { Annotation } from '../github/annotations.js';
import type { Redactor } from '../redact/redactor.js';
import type { Palette } from '../render/color.js';
import type { Mode, Name, Outputs } from '../settings/declarations.js';
import type { Given, Settings } from '../settings/parse.js';
import type { Host } from '../system/host.js';

/** Where the action and the command differ. */
export interface Surface {
  readonly kind: 'action' | 'command';
  /** A setting as the user spells it: `level` or `--level`. */
  label(name: Name): string;
  annotate(annotation: Annotation): void;
  setOutputs(outputs: Outputs): void;
}

/** What the user asked for, not yet checked. */
export interface Request {
  mode: Mode;
  given: Given;
  /** The command's FILE arguments, or the command to run. */
  operands: readonly string[];
  problems: readonly string[];
  warnings: readonly string[];
}

/** All that a command works with. */
export interface Session {
  readonly host: Host;
  readonly surface: Surface;
  readonly given: Given;
  readonly settings: Settings;
  readonly operands: readonly string[];
  readonly root: string;
  readonly ci: Ci | undefined;
  readonly redactor: Redactor;
  readonly palette: Palette;
  /** Our own remarks. They are redacted and made inert, and never go to the command's stdout. */
  tell(kind: 'error' | 'warning' | 'note', message: string): void;
}

/** Returns the exit code. */
export type Command = (session: Session) => Promise<number>;

/** Holds faults back until everything that can still be done has been. */
export class Faults {
  private readonly messages = new Set<string>();

  get any(): boolean {
    return this.messages.size > 0;
  }

  add(error: unknown): void {
    if (!(error instanceof Failure)) throw error;
    for (const message of error.messages) this.messages.add(message);
  }

  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      this.add(error);
      return undefined;
    }
  }

  raise(): void {
    if (this.any) throw new Failure(...this.messages);
  }
}
