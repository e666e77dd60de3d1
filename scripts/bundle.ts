// Builds dist/. With --check, builds in memory and fails if dist/ differs in any way.
import {
  chmodSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { transformSync } from 'esbuild';
import { minify } from 'terser';
import { HINTS } from '../src/redact/shapes/secret-hints.js';
import { withLazyRequires } from './lazy-requires.js';
import { buildPageAssets } from './page-assets.js';

type Ncc = (
  entry: string,
  options: object,
) => Promise<{ code: string; assets: Record<string, { source: string | Buffer }> }>;
const ncc = createRequire(import.meta.url)('@vercel/ncc') as Ncc;

/** Maps an import, as the source spells it, to the file that the bundle requires instead. */
type Externals = Record<string, string>;

// Through these, @actions/core loads an HTTP client, a process runner, fs/promises, crypto and os.
// We need none of them, and they would slow down every step.
const LEFT_OUT: Externals = Object.fromEntries(
  ['./oidc-utils.js', './platform.js', './summary.js', 'crypto', 'os'].map((name) => [
    name,
    './left-out.js',
  ]),
);
// A bundle of its own loads separately, and holds only the parts of a library that it uses.
const SEPARATE_BUNDLES: Externals = {
  './octokit.js': '../octokit/index.js',
  '../../../event/schema.js': '../event-schema/index.js',
  './schema.js': '../views-schema/index.js',
  './secret-rules.js': './secret-rules/index.js',
};
// These modules are computed by the build.
const GENERATED: Externals = {
  './assets.js': './page-assets.js',
  './secret-hints.js': './secret-hints.js',
};
const IN_SHARED: Externals = {
  './run.js': '../shared/index.js',
  '../system/host.js': '../shared/index.js',
};

/** Few steps need these, but the code that does is synchronous and so cannot use `import()`. */
const LAZY = [
  './left-out.js',
  './secret-rules/index.js',
  '../event-schema/index.js',
  'node:child_process',
  'node:v8',
  'node:vm',
  'node:zlib',
];

/** The folders of dist/. */
const BUNDLES: Record<string, { entry: string; externals?: Externals }> = {
  shared: {
    entry: 'scripts/shared.ts',
    externals: { ...LEFT_OUT, ...SEPARATE_BUNDLES, ...GENERATED },
  },
  action: { entry: 'src/action/index.ts', externals: IN_SHARED },
  cli: { entry: 'src/cli/index.ts', externals: IN_SHARED },
  'shared/secret-rules': { entry: 'src/redact/shapes/secret-rules.ts' },
  octokit: { entry: 'src/github/octokit.ts' },
  'event-schema': { entry: 'src/event/schema.ts' },
  'views-schema': { entry: 'src/views/schema.ts' },
};
/** The file that every step loads. */
const MAIN_FILE = 'shared/index.js';

/** The output is ASCII, which V8 reads faster. The licence notices are in licenses.txt. */
async function minifyFile(name: string, code: string): Promise<string> {
  if (process.argv.includes('--readable')) return code;
  // Unlike Terser, esbuild keeps the parentheses around each module's function. They make V8 compile
  // it at once instead of parsing it twice, which shortens a step by a twentieth.
  if (name === MAIN_FILE) return transformSync(code, { minify: true, legalComments: 'none' }).code;
  // Terser removes dead code, which most of zod is here. ncc's own minifier and esbuild keep it.
  const format = { ascii_only: true, comments: false };
  // A function that is inlined into its only caller would be allocated again on each call.
  const compress = { passes: 2, reduce_funcs: false };
  const options = { ecma: 2020, compress, keep_classnames: true, format } as const;
  return `${(await minify(code, options)).code ?? ''}\n`;
}

function asModule(exports: object): string {
  return `module.exports = ${JSON.stringify(exports)};\n`;
}

async function build(): Promise<Map<string, string>> {
  // The source is ESM. The bundles are CommonJS, which Node starts faster: see docs/performance.md.
  const files = new Map([
    ['package.json', '{ "type": "commonjs" }\n'],
    ['shared/left-out.js', readFileSync('scripts/left-out.cjs', 'utf8')],
    ['shared/page-assets.js', asModule(buildPageAssets())],
    ['shared/secret-hints.js', asModule({ HINTS })],
  ]);
  for (const [folder, { entry, externals }] of Object.entries(BUNDLES)) {
    const { code, assets } = await ncc(resolve(entry), {
      esm: false,
      target: 'es2022',
      license: 'licenses.txt',
      externals,
      transpileOnly: true,
      cache: false,
      quiet: true,
    });
    for (const [file, { source }] of Object.entries({ 'index.js': { source: code }, ...assets })) {
      const name = `${folder}/${file}`;
      let text = source.toString().replaceAll('\r\n', '\n');
      if (file === 'package.json' || text.trim() === '') continue;
      if (name === MAIN_FILE) text = withLazyRequires(text, LAZY);
      files.set(name, name.endsWith('.js') ? await minifyFile(name, text) : text);
    }
  }
  for (const name of listFiles('src/cli/bin')) {
    files.set(`bin/${name}`, readFileSync(`src/cli/bin/${name}`, 'utf8'));
  }
  return files;
}

function listFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'));
}

function findStaleFiles(files: Map<string, string>): string[] {
  const present = listFiles('dist');
  const differs = (name: string): boolean =>
    !present.includes(name) || readFileSync(join('dist', name), 'utf8') !== files.get(name);
  return [...new Set([...present, ...files.keys()])].filter(differs);
}

const files = await build();
if (process.argv.includes('--check')) {
  const names = findStaleFiles(files);
  if (names.length > 0) {
    console.error(`dist/ is stale (${names.join(', ')}). Run: npm run bundle`);
    process.exitCode = 1;
  }
} else {
  rmSync('dist', { recursive: true, force: true });
  for (const [name, text] of files) {
    const file = join('dist', name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    if (text.startsWith('#!')) chmodSync(file, 0o755);
  }
}
