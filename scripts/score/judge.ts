// Runs the cause finder on one labelled log, and compares its answer with the label.
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { diagnose, type Diagnosis } from '../../src/cause/find.js';
import type { Source } from '../../src/event/event.js';
import { Redactor } from '../../src/redact/redactor.js';
import { Repository } from '../../src/workspace/repository.js';
import type { Fault, Label } from './label.js';

export const PLANTED = '__tests__/cause/planted';

/** A field is undefined where the label asks nothing. */
export interface Judgement {
  name: string;
  /** The first cause. */
  text: string | undefined;
  headline: boolean;
  shown: boolean;
  /** Both faults are among the causes. */
  bothTold?: boolean;
  source?: 'right' | 'missing' | 'wrong';
  /** For a fault of the infrastructure or of access. */
  kind?: boolean;
  /** For a fault of the code: it was given a kind. */
  excused?: boolean;
}

export function judgeFolder(folder: string): Judgement[] {
  const names = readdirSync(folder).flatMap((file) => /^(.+)\.log$/.exec(file)?.[1] ?? []);
  return names.sort().map((name) => judge(folder, name));
}

function judge(folder: string, name: string): Judgement {
  const read = (ending: string): string => readFileSync(path.join(folder, name + ending), 'utf8');
  const label = JSON.parse(read('.json')) as Label;
  if (label.says.length === 0) throw new Error(`${name}.json has no text in "says".`);
  const { causes, output } = diagnoseInProject(read('.log'), label);
  const [first] = causes;
  const faults = label.second ? [label, label.second] : [label];
  const tells = ({ says }: Fault, text = ''): boolean => says.some((each) => text.includes(each));
  const isOutside = label.kind !== undefined && label.kind !== 'code';
  return {
    name,
    text: first?.text,
    headline: faults.some((fault) => tells(fault, first?.text)),
    shown: faults.some((fault) => tells(fault, output)),
    bothTold:
      label.second && faults.every((fault) => causes.some(({ text }) => tells(fault, text))),
    source: label.source ? judgeSource(first?.source, faults) : undefined,
    kind: isOutside ? first?.kind === label.kind : undefined,
    excused: label.kind === 'code' ? first?.kind !== undefined : undefined,
  };
}

/** Lays the project's files out again, so that paths are looked up as they would be in a job. */
function diagnoseInProject(log: string, { files, workspace, cwd, command }: Label): Diagnosis {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'score-')));
  try {
    for (const file of Object.keys(files)) {
      mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
      writeFileSync(path.join(root, file), '');
    }
    const repository = new Repository(root, path.join(root, cwd));
    const output = new Redactor([]).texts([log.replaceAll(workspace, root)]);
    return diagnose(output, { locate: (file) => repository.find(file), command });
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** The right file without its line is not wrong, but the line is missing. */
function judgeSource(source: Source | undefined, faults: readonly Fault[]): Judgement['source'] {
  if (!source) return 'missing';
  const { file, line } = source;
  const places = faults.flatMap((fault) => fault.source ?? []);
  if (places.includes(file) || places.includes(`${file}:${line}`)) return 'right';
  return !line && places.some((place) => place?.startsWith(`${file}:`)) ? 'missing' : 'wrong';
}

export function listMisses({
  headline,
  shown,
  bothTold,
  source,
  kind,
  excused,
}: Judgement): string[] {
  return [
    !headline && 'headline',
    !shown && 'not shown',
    bothTold === false && 'second fault',
    source && source !== 'right' && `source ${source}`,
    kind === false && 'kind',
    excused && 'excused',
  ].filter((miss) => typeof miss === 'string');
}
