/** Lists the attempts that a process belongs to, which are several when `status run` is nested. */
const MARKS = 'STATUS_RUN_IDS';

/** The environment of a command: ours, with the NODE_OPTIONS that the launcher put aside. */
export function environmentFor(ours: NodeJS.ProcessEnv, mark?: string): NodeJS.ProcessEnv {
  const { STATUS_NODE_OPTIONS: options, ...env } = ours;
  if (options) env.NODE_OPTIONS = options;
  if (mark) env[MARKS] = [env[MARKS], mark].filter(Boolean).join(',');
  return env;
}
