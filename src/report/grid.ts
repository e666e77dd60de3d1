import { RANK, type Level } from '../event/level.js';
import { worse, type Leg } from './leg.js';

export interface Grid {
  /** Each with its worst level, in the order of the work. */
  components: Map<string, Level>;
  /** Those with a failure first. With fewer than two legs there are none. */
  rows: Leg[];
  /** Sentences on what the rows cannot show. */
  notes: readonly string[];
}

export function gridOf(legs: readonly Leg[], notes: readonly string[]): Grid {
  const rows = legs.filter(
    ({ name, levels, result }) => name !== '' && (levels.size > 0 || result),
  );
  const components = new Map<string, Level>();
  for (const { levels } of rows) {
    for (const [component, level] of levels) {
      components.set(component, worse(components.get(component), level));
    }
  }
  const rankOf = ({ counts, result }: Leg): number =>
    counts.ERR > 0 ? 3 : result === 'unknown' ? 2 : Number(counts.WARN > 0);
  rows.sort((a, b) => rankOf(b) - rankOf(a));
  return { components, rows: rows.length < 2 ? [] : rows, notes };
}

/** At most `most` components, in their order. Those with a failure are the last to be left out. */
export function columnsOf({ components }: Grid, most: number): string[] {
  const kept = new Map([...components].sort((a, b) => RANK[b[1]] - RANK[a[1]]).slice(0, most));
  return [...components.keys()].filter((component) => kept.has(component));
}
