/** Every output of the action. action.yml and docs/reference.md are generated from this. */
export const OUTPUTS = {
  line: 'The last status line, without colour.',
  status: '`ok`, `warn`, `err`, or `empty` when there were no events.',
  counts: 'The number of events at each level, as JSON.',
  'events-file': 'The events file, relative to the workspace.',
  'artifact-name': 'A name for upload-artifact that differs per job, matrix leg and attempt.',
  'comment-url': 'The address of the comment, when there is one.',
} as const;

export type Outputs = Partial<Record<keyof typeof OUTPUTS, string>>;
