// Decides whether an input, a job or a run has passed. Callers must state both parts of the
// evidence, so an unforeseen case cannot pass by default.

/** A reason why work cannot count as passed, although no failure was found in it. */
export interface Gap {
  level: 'WARN' | 'ERR';
  reason: string;
  /** The input text that caused it. */
  text?: string;
}

export interface Evidence {
  /** Whether it was read to its end. */
  end: 'reached' | Gap;
  /** The outcome of the part that was read. A failure already has its own event. */
  outcome: 'passed' | 'failed' | Gap;
}

export interface Judgement {
  hasPassed: boolean;
  /** The caller must record this as an event, because verdicts are computed from events. */
  gap?: Gap;
}

/** Work has passed only if it was read to its end, and what was read says so. */
export function judge({ end, outcome }: Evidence): Judgement {
  if (end === 'reached' && outcome === 'passed') return { hasPassed: true };
  const gaps = [end, outcome].filter((part) => typeof part === 'object');
  return { hasPassed: false, gap: gaps.find(({ level }) => level === 'ERR') ?? gaps[0] };
}
