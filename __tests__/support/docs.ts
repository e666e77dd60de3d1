import fs from 'node:fs';
import path from 'node:path';

export const read = (file) => fs.readFileSync(file, 'utf8');

export const inFolder = (folder, ending) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => path.join(folder, name));

export const PAGES = [...inFolder('.', '.md'), ...inFolder('docs', '.md')];

export const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, text]) => ({
    language,
    text,
  }));

/** The commands of a block, each with what it prints. A command goes on after a `|` or a `\`. */
export function examplesOf({ language, text }) {
  const prompt = { console: String.raw`\$ `, powershell: 'PS> ' }[language];
  const example = new RegExp(`^${prompt}((?:.*[|\\\\]\\n)*.*)\\n((?:(?!${prompt}).*\\n)*)`, 'gm');
  return prompt
    ? [...text.matchAll(example)].map(([, command, shown]) => ({ command, shown }))
    : [];
}

/** Such blocks are run by tools/docs.check.ts. */
export const needsSystemPackage = ({ language, text }) =>
  language === 'powershell' || text.startsWith('$ jq ');
