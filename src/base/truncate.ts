/**
 * Shortens a text to `maxLength`, and adds `…`. It does not cut inside a word of up to 200
 * characters, because the runner could not mask half of a secret.
 */
export function truncate(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const start = text.slice(0, maxLength);
  const isInWord = /[^\s]/.test(text.charAt(maxLength));
  const kept = isInWord ? start.replace(/(?<![!-~])[!-~]{1,200}$|[\ud800-\udbff]$/, '') : start;
  return `${kept}…`;
}
