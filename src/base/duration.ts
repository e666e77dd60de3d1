/** `250ms`, `4.1s`, `2m 05s`, `1h 02m`. */
export function formatDuration(ms: number): string {
  if (ms < 0) return `-${formatDuration(-ms)}`;
  if (ms < 999.5) return `${Math.round(ms)}ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)}s`;
  const pair = (count: number, large: string, small: string): string =>
    `${Math.floor(count / 60)}${large} ${String(count % 60).padStart(2, '0')}${small}`;
  const seconds = Math.round(ms / 1000);
  return seconds < 3600 ? pair(seconds, 'm', 's') : pair(Math.round(seconds / 60), 'h', 'm');
}
