/** The signals that ask a process to end. A runner on Windows sends SIGBREAK after Ctrl-C. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;
