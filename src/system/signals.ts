/** Those that ask a process to end. SIGBREAK is what a runner on Windows sends after Ctrl-C. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;
