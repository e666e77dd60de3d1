// The one rule behind every pass. An input, a job and a run each gather their evidence, and have to
// state both parts of it, so a case that nobody thought of cannot become a pass by default.

/** Something that keeps work from counting as a pass, though no failure of it was read. */
export interface Gap {
  level: 'WARN' | 'ERR';
  reason: string;
  /** The text that gave rise to it. */
  text?: string;
}

export interface Evidence {
  /** Whether it was read to its end. */
  end: 'reached' | Gap;
  /** What the part that was read says. A failure has an event of its own already. */
  outcome: 'passed' | 'failed' | Gap;
}

export interface Judgement {
  hasPassed: boolean;
  /** To be told as an event, so that every verdict that is counted from events has it. */
  gap?: Gap;
}

/** Work has passed only if it was read to its end, and what was read says so. */
export function judge({ end, outcome }: Evidence): Judgement {
  if (end === 'reached' && outcome === 'passed') return { hasPassed: true };
  const gaps = [end, outcome].filter((part) => typeof part === 'object');
  return { hasPassed: false, gap: gaps.find(({ level }) => level === 'ERR') ?? gaps[0] };
}
