/**
 * A short, stable hash of a text: two 32-bit FNV-1a rounds. It is not cryptographic and need not
 * be, which saves every step the time of loading node:crypto.
 */
export function digest(text: string): string {
  let forward = 0x811c9dc5;
  let backward = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    forward = Math.imul(forward ^ text.charCodeAt(i), 0x01000193);
    backward = Math.imul(backward ^ text.charCodeAt(text.length - 1 - i), 0x01000193);
  }
  return [forward, backward].map((half) => (half >>> 0).toString(36).padStart(7, '0')).join('');
}
