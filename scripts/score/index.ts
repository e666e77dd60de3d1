// Scores the cause finder on logs with planted faults. Usage: npm run score [-- FOLDER…]
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { PLANTED, judgeFolder, listMisses, type Judgement } from './judge.js';

function share(answers: readonly (boolean | undefined)[]): string {
  const asked = answers.filter((answer) => answer !== undefined);
  const count = asked.filter(Boolean).length;
  return asked.length === 0 ? '–' : `${count} of ${asked.length}`;
}

function sumUp(all: readonly Judgement[]): Record<string, string> {
  const of = (pick: (each: Judgement) => boolean | undefined): string => share(all.map(pick));
  return {
    headline: of(({ headline }) => headline),
    shown: of(({ shown }) => shown),
    'both faults': of(({ bothTold }) => bothTold),
    source: of(({ source }) => source && source === 'right'),
    'wrong source': of(({ source }) => source && source === 'wrong'),
    kind: of(({ kind }) => kind),
    excused: of(({ excused }) => excused),
  };
}

const named = process.argv.slice(2);
const folders = named.length > 0 ? named : readdirSync(PLANTED).map((set) => `${PLANTED}/${set}`);
const figures: Record<string, Record<string, string>> = {};
for (const folder of folders) {
  const judgements = judgeFolder(folder);
  const set = path.basename(folder);
  for (const judgement of judgements) {
    const misses = listMisses(judgement).join(', ');
    if (misses) console.log(`${set}/${judgement.name}: ${misses}: ${judgement.text ?? 'no cause'}`);
  }
  figures[set] = sumUp(judgements);
}
console.table(figures);
