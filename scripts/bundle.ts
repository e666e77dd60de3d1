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
import { minify } from 'terser';
import { chunkNames, withChunkNames, type Compilation } from './chunk-names.js';
import { withEagerFunctions } from './eager.js';
import { buildPageAssets } from './page-assets.js';
import { withPlainExports } from './plain-exports.js';
import { calledFunctions } from './rehearsal.js';

type Ncc = (
  entry: string,
  options: object,
) => Promise<{
  code: string;
  assets: Record<string, { source: string | Buffer }>;
  stats: { compilation: Compilation };
}>;
const ncc = createRequire(import.meta.url)('@vercel/ncc') as Ncc;

// Through these, @actions/core loads an HTTP client, a process runner, fs/promises, crypto and os.
// We need none of them, and they would double the time of a step.
const LEFT_OUT = Object.fromEntries(
  ['./oidc-utils.js', './platform.js', './summary.js', 'crypto', 'os'].map((name) => [
    name,
    './left-out.js',
  ]),
);
const asExpression = (code: string): string =>
  `((module) => {${code}\nreturn module.exports; })({})`;
const withLeftOut = (code: string): string =>
  code.replace('require("./left-out.js")', () =>
    asExpression(readFileSync('scripts/left-out.cjs', 'utf8')),
  );

// These have bundles of their own, so that each carries only the parts of its library that it uses.
const APART = {
  './octokit.js': '../octokit/index.js',
  '../../../event/schema.js': '../event-schema/index.js',
  './schema.js': '../views-schema/index.js',
};
// Few steps need these, in code that cannot wait for an `import()`. They are required at first use.
const LATE = ['../event-schema/index.js', 'node:child_process', 'node:v8', 'node:vm', 'node:zlib'];
const withLateLoading = (code: string): string =>
  LATE.reduce(
    (text, file) =>
      text.replace(
        `require("${file}")`,
        'new Proxy({}, { get: (_, name) => (name === "__esModule" ? undefined : $&[name]) })',
      ),
    code,
  );
const PAGE_ASSETS = { './assets.js': './page-assets.js' };
const IN_SHARED = { './run.js': '../shared/index.js', '../system/host.js': '../shared/index.js' };

/** An entry with the first chunk in it, which saves loading a file, less what only the other needs. */
function withFirstChunk(entry: string, chunk: string): string {
  const unused = entry.includes('runCli') ? 'runAction' : 'runCli';
  const own = chunk
    .replace(new RegExp(`^ *${unused}: \\(\\) => .*\n`, 'm'), '')
    // No module does anything by being loaded, so Terser may drop an import that is left unused.
    .replace(
      /^((?:var|const) \w+ = )((?:__nccwpck_)?require(?:__)?\(\S+\);)$/gm,
      '$1/*#__PURE__*/$2',
    )
    .replaceAll('require("./', 'require("../shared/');
  return entry.replace('require("../shared/index.js")', () => asExpression(own));
}

/** Each folder of dist/: its entry, and the imports that lead out of it. `shared` has to be first. */
const BUNDLES: Record<string, { entry: string; externals?: Record<string, string> }> = {
  shared: {
    entry: 'scripts/shared.ts',
    externals: { ...APART, ...LEFT_OUT, ...PAGE_ASSETS },
  },
  action: { entry: 'src/action/index.ts', externals: IN_SHARED },
  cli: { entry: 'src/cli/index.ts', externals: IN_SHARED },
  octokit: { entry: 'src/github/octokit.ts' },
  'event-schema': { entry: 'src/event/schema.ts' },
  'views-schema': { entry: 'src/views/schema.ts' },
};

/** ncc's own minifier keeps dead code, and most of zod is dead code here. */
async function shrink(bundled: string): Promise<string> {
  const code = withPlainExports(bundled);
  if (process.argv.includes('--readable')) return code;
  // ASCII only, which V8 reads faster. The licence notices are in licenses.txt.
  const format = { ascii_only: true, comments: false };
  // A function that is moved to its only caller would be made anew on each call.
  const compress = { passes: 2, reduce_funcs: false };
  const options = { ecma: 2020, compress, keep_classnames: true, format } as const;
  return `${(await minify(code, options)).code ?? ''}\n`;
}

async function build(): Promise<Map<string, string>> {
  // The source is ESM. The bundles are CommonJS, which Node starts faster: see docs/performance.md.
  const files = new Map([
    ['package.json', '{ "type": "commonjs" }\n'],
    ['shared/page-assets.js', `module.exports = ${JSON.stringify(buildPageAssets())};\n`],
  ]);
  let firstChunk = '';
  for (const [name, { entry, externals }] of Object.entries(BUNDLES)) {
    const { code, assets, stats } = await ncc(resolve(entry), {
      esm: false,
      target: 'es2022',
      license: 'licenses.txt',
      externals,
      transpileOnly: true,
      cache: false,
      quiet: true,
    });
    const names = chunkNames(stats.compilation);
    const named = withChunkNames(code, names);
    if (name === 'shared') firstChunk = withLeftOut(withLateLoading(named));
    else {
      const index = externals === IN_SHARED ? withFirstChunk(named, firstChunk) : named;
      files.set(`${name}/index.js`, await shrink(index));
    }
    for (const [asset, { source }] of Object.entries(assets)) {
      const text = source.toString().replaceAll('\r\n', '\n');
      if (asset === 'package.json' || text.trim() === '') continue;
      const file = names.get(asset) ?? asset;
      files.set(`${name}/${file}`, file.endsWith('.js') ? await shrink(text) : text);
    }
  }
  const called = calledFunctions(files);
  for (const [name, code] of files) {
    if (!name.endsWith('.js') || process.argv.includes('--readable')) continue;
    files.set(name, withEagerFunctions(code, called.get(name)));
  }
  for (const name of readdirSync('src/cli/bin')) {
    files.set(`bin/${name}`, readFileSync(`src/cli/bin/${name}`, 'utf8'));
  }
  return files;
}

function stale(files: Map<string, string>): string[] {
  const present = readdirSync('dist', { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join('dist', name)).isFile())
    .map((name) => name.replaceAll('\\', '/'));
  const differs = (name: string): boolean =>
    !present.includes(name) || readFileSync(join('dist', name), 'utf8') !== files.get(name);
  return [...new Set([...present, ...files.keys()])].filter(differs);
}

const files = await build();
if (process.argv.includes('--check')) {
  const names = stale(files);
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
