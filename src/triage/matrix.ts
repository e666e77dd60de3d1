// GitHub's record has no matrix, so the legs of one job are known by their names alone.
import type { Job } from './attempts.js';
import type { Identity } from '../report/leg.js';

/** What GitHub makes of a job with no `name`: `test (ubuntu-latest, 24)`, or `call (24) / test`. */
const WITH_VALUES = /^([^(]+) \((.+)\)((?: \/ [^(]+)?)$/;

interface Parsed {
  job: Job;
  /** Nothing for a name of the user's own making. */
  stem?: string;
  words: string[];
}

function parse(job: Job): Parsed {
  const [, before, values, after] = WITH_VALUES.exec(job.name) ?? [];
  return values
    ? { job, stem: `${before}${after}`, words: values.split(', ') }
    : { job, words: job.name.split(/[\s,()[\]/|]+/).filter(Boolean) };
}

/** `Build on linux with JDK 8` and `Build on windows with JDK 17`. */
function isAlike(a: Parsed, b: Parsed): boolean {
  if (a.stem !== undefined || b.stem !== undefined) return a.stem === b.stem;
  return (
    a.words.length === b.words.length &&
    a.words.some((word, at) => word === b.words[at] && /\p{L}/u.test(word))
  );
}

/** A leg's identity, and the words of its name that differ from leg to leg. */
export interface Named extends Identity {
  ownWords: string[];
}

export function identitiesOf(jobs: readonly Job[]): Map<number, Named> {
  const families: [Parsed, ...Parsed[]][] = [];
  for (const parsed of jobs.map(parse)) {
    if (!families.find(([first]) => isAlike(first, parsed))?.push(parsed)) families.push([parsed]);
  }
  return new Map(
    families.flatMap((family) => {
      const [first] = family;
      const varies = (at: number): boolean =>
        family.some(({ words }) => words[at] !== first.words[at]);
      return family.map(({ job, stem, words }): [number, Named] => {
        const axes = [...words.keys()].filter(varies);
        // A bare version says little, so it keeps the word before it: `JDK 17`.
        const valueAt = (at: number): string =>
          words
            .slice(
              stem === undefined && at > 0 && !varies(at - 1) && /^v?\d/.test(words[at] ?? '')
                ? at - 1
                : at,
              at + 1,
            )
            .join(' ');
        const values = new Map(axes.map((at) => [String(at), valueAt(at)]));
        if (job.labels?.length) values.set('runner', job.labels.join(', '));
        const ownWords = axes.map((at) => words[at] ?? '');
        return [job.id, { name: job.name, family: `job ${first.job.id}`, values, ownWords }];
      });
    }),
  );
}

/** The name of a step as all legs have it: `Set up JDK 17` is `Set up JDK …`. */
export function commonName(
  step: string,
  { ownWords }: Named,
  isShared: (step: string) => boolean,
): string {
  if (isShared(step)) return step;
  return step.replace(/[^\s,()[\]/|=]+/g, (word) => (ownWords.includes(word) ? '…' : word));
}
