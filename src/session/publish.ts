import { inActions } from '../github/context.js';
import { joinIntoChunks } from '../render/chunks.js';
import { escapeDocument } from '../render/inert.js';
import type { TextStyle } from '../render/table/text.js';
import { loadUnicodeMeasurer } from '../render/width.js';
import type { Host } from '../system/host.js';
import type { Uses } from './session.js';

export async function textStyle({ host, palette }: Uses<'host' | 'palette'>): Promise<TextStyle> {
  return {
    palette,
    measurer: await loadUnicodeMeasurer(),
    columns: host.stdout.columns,
    wholeWords: inActions(host.env),
  };
}

/**
 * Prints Markdown or CSV. Escaping workflow commands alters them, so it is done only on a runner.
 */
export function printDocument(host: Host, parts: Iterable<string>): void {
  for (const chunk of joinIntoChunks(parts)) {
    host.stdout.write(inActions(host.env) ? escapeDocument(chunk) : chunk);
  }
}

/** Prints text or JSON in which workflow commands and control characters are already escaped. */
export function printInert(host: Host, parts: Iterable<string>): void {
  for (const chunk of joinIntoChunks(parts)) host.stdout.write(chunk);
}
