import type { Level } from '../../../event/level.js';

/**
 * A pattern for the start of a log line. The text after the match is the message. The groups
 * `level`, `time`, `component`, `file` and `line` set those parts. `status` is an HTTP status that
 * implies the level, `fields` holds unnamed fields before the level, and other groups go into
 * `data`.
 */
export interface Layout {
  name: string;
  pattern: string;
  /** Sample lines and how each is read, as `LEVEL component - message`. The tests check them. */
  samples: Record<string, string>;
  /** The level of every such line, or a map from the text of the group `level` to a level. */
  level?: Level | Record<string, Level>;
  /** A logger's name may follow the match, in one of the forms in `logger-names.ts`. */
  hasLoggerName?: true;
  /**
   * The pattern also matches prose, so it is ignored if the log's other lines have no level there.
   */
  mayBeProse?: true;
  /** The line comes from a tool, not a logger, so a stack trace below it is a separate record. */
  isFromTool?: true;
  /** The line continues the record above it. */
  continues?: true;
  /** The message has the escapes of a workflow command. */
  escaped?: true;
}
