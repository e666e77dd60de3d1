// GitHub's record of a run does not include the matrix. So the jobs that came from one matrix, and
// their values, have to be worked out from their names.
import type { Job } from './runs.js';

/** What a job is called, and what sets it apart from the other jobs of its matrix. */
export interface Identity {
  /** Such as `test (24, ubuntu)`. Empty for events from outside any job. */
  name: string;
  /** The same for all jobs of one matrix. */
  matrixKey: string;
  /** The job's value on each axis of the matrix, in words: `windows-latest`, `node 24`. */
  values: ReadonlyMap<string, string>;
}

export interface MatrixMember {
  identity: Identity;
  /** A step's name as the whole matrix shares it: `Set up JDK 17` becomes `Set up JDK …`. */
  commonStepName: (name: string) => string;
}

/** The name that GitHub gives a job that has no `name`: `test (ubuntu-latest, 24)`, or `call (24) / test`. */
const GENERATED_NAME = /^([^(]+) \((.+)\)((?: \/ [^(]+)?)$/;

interface ParsedName {
  job: Job;
  /** A generated name without its values. Undefined for a name that the user wrote. */
  stem?: string;
  /** The values of a generated name, or all words of any other. */
  words: string[];
}

type Matrix = [ParsedName, ...ParsedName[]];

/** Has an entry for every job. One that is like no other counts as a matrix of its own. */
export function findMatrices(jobs: readonly Job[]): Map<Job, MatrixMember> {
  const matrices: Matrix[] = [];
  for (const parsed of jobs.map(parseName)) {
    const matrix = matrices.find(([first]) => isSameMatrix(first, parsed));
    if (matrix) matrix.push(parsed);
    else matrices.push([parsed]);
  }
  return new Map(matrices.flatMap(describeMembers));
}

function parseName(job: Job): ParsedName {
  const [, before, values, after] = GENERATED_NAME.exec(job.name) ?? [];
  return values
    ? { job, stem: `${before}${after}`, words: values.split(', ') }
    : { job, words: job.name.split(/[\s,()[\]/|]+/).filter(Boolean) };
}

/** Names that the user wrote match like `Build on linux with JDK 8` and `Build on windows with JDK 17`. */
function isSameMatrix(a: ParsedName, b: ParsedName): boolean {
  if (a.stem !== undefined || b.stem !== undefined) return a.stem === b.stem;
  return (
    a.words.length === b.words.length &&
    a.words.some((word, at) => word === b.words[at] && /\p{L}/u.test(word))
  );
}

function describeMembers(matrix: Matrix): [Job, MatrixMember][] {
  const [first] = matrix;
  const width = matrix.reduce((most, { words }) => Math.max(most, words.length), 0);
  // An axis is a position in the name at which the jobs differ.
  const isAxis = Array.from({ length: width }, (_, at) =>
    matrix.some(({ words }) => words[at] !== first.words[at]),
  );
  const withSteps = matrix.map(({ job }) => job).filter(({ steps }) => steps.length > 0);

  return matrix.map(({ job, stem, words }) => {
    const axes = [...words.entries()].filter(([at]) => isAxis[at]);
    const values = new Map(
      axes.map(([at, word]) => {
        // A bare version says little, so it keeps the word before it: `JDK 17`.
        const needsLabel = stem === undefined && at > 0 && !isAxis[at - 1] && /^v?\d/.test(word);
        return [String(at), needsLabel ? `${words[at - 1]} ${word}` : word];
      }),
    );
    if (job.labels.length > 0) values.set('runner', job.labels.join(', '));

    const isValue = (word: string): boolean => axes.some(([, value]) => value === word);
    const isInAllOthers = (name: string): boolean =>
      withSteps.every((other) => other === job || other.steps.some((step) => step.name === name));
    const commonStepName = (name: string): string => {
      const common = name.replace(/[^\s,()[\]/|=]+/g, (word) => (isValue(word) ? '…' : word));
      return common === name || isInAllOthers(name) ? name : common;
    };
    const identity = { name: job.name, matrixKey: `job ${first.job.id}`, values };
    return [job, { identity, commonStepName }];
  });
}
