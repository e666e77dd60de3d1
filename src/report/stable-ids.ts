import { digest } from '../base/digest.js';

const PREFIX = 'report-';

/**
 * Gives ids to the events that a report makes itself. Another report gives the same ids to the same
 * origin, so an event that it also finds in an export counts once.
 */
export class StableIds {
  private readonly origins = new Map<string, { start: string; count: number }>();

  /** `origin` says what the event was made from. It must be redacted, since its hash is published. */
  next(origin: string): string {
    const known = this.origins.get(origin) ?? { start: `${PREFIX}${digest(origin)}-`, count: 0 };
    if (known.count === 0) this.origins.set(origin, known);
    return known.start + known.count++;
  }
}

export function isMadeByReport(id: string): boolean {
  return id.startsWith(PREFIX);
}
