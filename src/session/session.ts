import type { Ci } from '../event/event.js';
import type { Annotation } from '../github/annotations.js';
import type { Redactor } from '../redact/redactor.js';
import type { Palette } from '../render/color.js';
import type { Mode, Name } from '../settings/declarations.js';
import type { Outputs } from '../settings/outputs.js';
import type { Given, Settings } from '../settings/parse.js';
import type { Host } from '../system/host.js';

/** The behaviour that differs between the action and the command line. */
export interface Frontend {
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
  errors: readonly string[];
  warnings: readonly string[];
}

export type Tell = (kind: 'error' | 'warning' | 'note', message: string) => void;

/** The settings, streams and services that a command works with. */
export interface Session {
  readonly host: Host;
  readonly frontend: Frontend;
  readonly given: Given;
  readonly settings: Settings;
  readonly operands: readonly string[];
  readonly root: string;
  readonly ci: Ci | undefined;
  readonly redactor: Redactor;
  readonly palette: Palette;
  /**
   * Shows a message of our own. It is redacted and escaped, and never goes to the command's stdout.
   */
  readonly tell: Tell;
}

/** The parts of the session that a function needs. */
export type Uses<Part extends keyof Session> = Pick<Session, Part>;

/** Returns the exit code. */
export type Command = (session: Session) => Promise<number>;
