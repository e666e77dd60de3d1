import type { Level } from '../../../event/level.js';

/**
 * How the lines of a log begin. What follows the match is the message. The groups `level`, `time`,
 * `component`, `file` and `line` are those parts, `status` is an HTTP status that gives the level,
 * `fields` are the unnamed ones before the level, and any other group goes into `data`.
 */
export interface Layout {
  name: string;
  pattern: string;
  /** Lines, each with what it reads as: `LEVEL component - message`. They are the layout's tests. */
  samples: Record<string, string>;
  /** The level of every such line, or of each sign that the group `level` can hold. */
  level?: Level | Record<string, Level>;
  /** The logger's name may follow the match, in one of the ways that `NAMINGS` lists. */
  named?: true;
  /** It could be prose, so it does not count in a file whose other lines have no level there. */
  doubtful?: true;
  /** A tool says this, and no logger. A stack trace below it is a matter of its own. */
  ofTool?: true;
  /** The line says more of the record above it. */
  continues?: true;
  /** The message has the escapes of a workflow command. */
  escaped?: true;
}
