import * as z from 'zod/mini';
import { CAUSE_KINDS, TEST_OUTCOMES } from './event.js';
import { LEVELS } from './level.js';
import { described, optional } from '../base/optional.js';
import { STATES } from './task.js';

const fields = z.record(z.string(), z.unknown());
const source = z.looseObject({ file: z.string(), line: z.optional(z.int().check(z.minimum(1))) });

/** Format version 1. Objects are loose, so that readers keep fields that they do not know. */
export const eventSchema = z.looseObject({
  v: described(z.literal(1), 'The format version.'),
  id: described(z.string().check(z.minLength(1)), 'Unique to this event.'),
  ts: described(z.iso.datetime(), 'When it happened, in UTC.'),
  level: z.enum(LEVELS),
  component: described(z.string(), 'What it is about.'),
  message: described(z.string(), 'What happened.'),
  type: optional(z.string(), 'The kind of record, which picks its view.'),
  data: optional(fields, 'Further fields.'),
  task: optional(z.string(), 'The piece of work that it belongs to.'),
  state: optional(z.enum(STATES), 'The state that the task has moved to.'),
  durationMs: optional(z.number().check(z.minimum(0)), 'How long the work took.'),
  source: optional(source, 'The place that it points at, from the root of the repository.'),
  causes: optional(
    z.array(
      z.looseObject({
        text: z.string(),
        source: z.optional(source),
        kind: optional(
          z.union([z.enum(CAUSE_KINDS), z.string()]),
          'Set if the cause is not in the code. A later release may add kinds.',
        ),
      }),
    ),
    'What broke, in the words of the output: up to ten, the likeliest first.',
  ),
  output: optional(z.string(), 'An excerpt of the output of a failed command, or a stack trace.'),
  test: optional(z.enum(TEST_OUTCOMES), 'How the test ended, if the event is the result of one.'),
  unfinished: optional(z.boolean(), 'The work was stopped from outside, as by a cancel.'),
  ci: optional(
    z.looseObject({
      repository: z.optional(z.string()),
      sha: z.optional(z.string()),
      branch: optional(z.string(), 'The head branch, in a pull request. A tag has none.'),
      pullRequest: optional(z.int().check(z.minimum(1)), 'The number of the pull request.'),
      event: optional(z.string(), 'What started the run, such as push.'),
      runId: z.optional(z.string()),
      attempt: z.optional(z.int().check(z.minimum(1))),
      workflow: z.optional(z.string()),
      job: z.optional(z.string()),
      jobId: z.optional(z.string()),
      matrix: z.optional(fields),
      os: optional(z.string(), 'Linux, Windows or macOS.'),
      step: z.optional(z.string()),
    }),
    'The run, job and step that stored it.',
  ),
});

/** Compiling takes a few milliseconds, and pays off because a report checks every stored event. */
let compiledSchema: typeof eventSchema | undefined;

/** The path of the first field that breaks the schema, such as `ci.attempt`, or undefined. */
export function findInvalidField(event: Record<string, unknown>): string | undefined {
  compiledSchema ??= z.compile(eventSchema);
  if (z.validate(compiledSchema, event as unknown)) return undefined;
  const issues = eventSchema.safeParse(event).error?.issues ?? [];
  // zod lists issues in the order of the schema. Name the field that comes first in the event.
  const [first] = Object.keys(event).flatMap((key) => issues.filter(({ path }) => path[0] === key));
  return (first ?? issues[0])?.path.join('.');
}
