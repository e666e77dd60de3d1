import { inActions } from '../github/context.js';
import { disarmBlock } from '../render/inert.js';
import type { TextStyle } from '../render/sheet-text.js';
import { loadUnicodeRuler } from '../render/width.js';
import type { Session } from './session.js';

export async function textStyle({ host, palette }: Session): Promise<TextStyle> {
  return {
    palette,
    ruler: await loadUnicodeRuler(),
    columns: host.stdout.columns,
    wholeWords: inActions(host.env),
  };
}

/** Prints Markdown or CSV. Neither has a lossless escape, so they are disarmed only for a runner. */
export function printDocument({ host }: Session, parts: Iterable<string>): void {
  for (const part of parts) host.stdout.write(inActions(host.env) ? disarmBlock(part) : part);
}
