export function randomId(): string {
  const half = (): string => Math.random().toString(36).slice(2, 8).padEnd(6, '0');
  return half() + half();
}
