// Bundles the script and the style of the report's page.
import { buildSync } from 'esbuild';
import type { Assets } from '../src/report/formats/html/page.js';

const FOLDER = 'src/report/formats/html';

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [`${FOLDER}/${entry}`],
    target: ['chrome111', 'firefox121', 'safari16.4'],
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles.map(({ text }) => text.trim()).join('');
}

export function buildPageAssets(): Assets {
  return { script: bundle('script/index.ts'), style: bundle('style/index.css') };
}
