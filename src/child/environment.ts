/** Lists the attempts that a process belongs to. There are several when `status run` is nested. */
const ATTEMPT_IDS_VARIABLE = 'STATUS_RUN_IDS';

/** The environment of a command: our own, with the NODE_OPTIONS that the launcher hid from us. */
export function commandEnvironment(ours: NodeJS.ProcessEnv, attemptId?: string): NodeJS.ProcessEnv {
  const { STATUS_NODE_OPTIONS: nodeOptions, ...env } = ours;
  if (nodeOptions) env.NODE_OPTIONS = nodeOptions;
  if (attemptId) {
    env[ATTEMPT_IDS_VARIABLE] = [env[ATTEMPT_IDS_VARIABLE], attemptId].filter(Boolean).join(',');
  }
  return env;
}
