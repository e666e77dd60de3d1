import { RANK, type Level } from '../event/level.js';
import { worseLevel, type Leg } from './leg.js';

/** The table of legs and components, with the worst level in each cell. */
export interface Grid {
  /** Each with its worst level, in the order in which they first ran. */
  components: Map<string, Level>;
  /** The legs with a failure come first. It is empty if there would be only one row. */
  rows: Leg[];
  /** Sentences on what the rows cannot show. */
  notes: readonly string[];
}

export function buildGrid(legs: readonly Leg[], notes: readonly string[]): Grid {
  const rows = legs.filter(
    ({ name, levels, result }) => name !== '' && (levels.size > 0 || result),
  );
  const components = new Map<string, Level>();
  for (const { levels } of rows) {
    for (const [component, level] of levels) {
      components.set(component, worseLevel(components.get(component), level));
    }
  }
  rows.sort((a, b) => severity(b) - severity(a));
  return { components, rows: rows.length < 2 ? [] : rows, notes };
}

function severity({ counts, result }: Leg): number {
  if (counts.ERR > 0) return 3;
  if (result === 'unknown') return 2;
  return counts.WARN > 0 ? 1 : 0;
}

/** At most `max` components, in their order. Those with a failure are the last to be left out. */
export function chooseColumns({ components }: Grid, max: number): string[] {
  const kept = new Map([...components].sort((a, b) => RANK[b[1]] - RANK[a[1]]).slice(0, max));
  return [...components.keys()].filter((component) => kept.has(component));
}
