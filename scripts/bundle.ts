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

type Ncc = (
  entry: string,
  options: object,
) => Promise<{ code: string; assets: Record<string, { source: string | Buffer }> }>;
const ncc = createRequire(import.meta.url)('@vercel/ncc') as Ncc;

const ENTRIES = {
  action: 'src/action/index.ts',
  cli: 'src/cli/index.ts',
  octokit: 'src/github/octokit.ts',
  'event-schema': 'src/event/schema.ts',
  'views-schema': 'src/views/schema.ts',
};

// Imports that lead to a bundle of its own. The schemas have theirs because a library goes whole
// into the first chunk that uses it, and every step would compile the parts of zod that they need.
const SHARED = {
  './octokit.js': '../octokit/index.js',
  '../event/schema.js': '../event-schema/index.js',
  './schema.js': '../views-schema/index.js',
};

// Through these, @actions/core loads an HTTP client, a process runner, fs/promises and crypto.
// We need none of them, and they would double the time of a step.
const LEFT_OUT = Object.fromEntries(
  ['./oidc-utils.js', './platform.js', './summary.js', 'crypto'].map((name) => [
    name,
    './left-out.js',
  ]),
);

/** ncc's own minifier keeps dead code, and most of zod is dead code here. */
async function shrink(code: string): Promise<string> {
  if (process.argv.includes('--readable')) return code;
  // ASCII only, which V8 reads faster. The licence notices are in licenses.txt.
  const format = { ascii_only: true, comments: false };
  return `${(await minify(code, { ecma: 2020, compress: { passes: 2 }, keep_classnames: true, format })).code}\n`;
}

async function build(): Promise<Map<string, string>> {
  // The source is ESM. The bundles are CommonJS, which Node starts faster: see docs/performance.md.
  const files = new Map([
    ['package.json', '{ "type": "commonjs" }\n'],
    ['action/left-out.js', readFileSync('scripts/left-out.cjs', 'utf8')],
  ]);
  for (const [name, entry] of Object.entries(ENTRIES)) {
    const { code, assets } = await ncc(resolve(entry), {
      esm: false,
      target: 'es2022',
      license: 'licenses.txt',
      externals: { ...SHARED, ...(name === 'action' && LEFT_OUT) },
      transpileOnly: true,
      cache: false,
      quiet: true,
    });
    files.set(`${name}/index.js`, await shrink(code));
    for (const [asset, { source }] of Object.entries(assets)) {
      const text = source.toString().replaceAll('\r\n', '\n');
      if (asset !== 'package.json') {
        files.set(`${name}/${asset}`, asset.endsWith('.js') ? await shrink(text) : text);
      }
    }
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
