import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const WRITES = 'Only src/workspace/write.ts may write files.';
const READ_ONLY = [
  'closeSync',
  'constants',
  'createReadStream',
  'existsSync',
  'fstatSync',
  'lstatSync',
  'readFileSync',
  'readSync',
  'readdirSync',
  'readlinkSync',
  'realpathSync',
  'statSync',
  'BigIntStats',
  'Dirent',
  'Stats',
];

const NODE_GLOBALS = Object.fromEntries(
  [...Object.getOwnPropertyNames(globalThis), 'NodeJS', 'BufferEncoding'].map((name) => [
    name,
    false,
  ]),
);

function fileSystem(allowed) {
  const paths = [
    { name: 'node:fs', allowImportNames: allowed, message: WRITES },
    ...['fs', 'fs/promises', 'node:fs/promises', 'module', 'node:module'].map((name) => ({
      name,
      message: WRITES,
    })),
    {
      name: '@actions/core',
      allowImportNames: ['error', 'getInput', 'setOutput', 'warning'],
      message: WRITES,
    },
  ];
  return { 'no-restricted-imports': ['error', { paths }] };
}

export default defineConfig(
  { ignores: ['dist/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  // Control characters are what much of this code is about.
  { rules: { 'no-control-regex': 'off' } },
  { rules: { curly: ['error', 'multi-line'], 'no-duplicate-imports': 'error' } },
  {
    files: ['**/*.{js,cjs}'],
    languageOptions: {
      globals: { process: false, console: false, URL: false, require: false, module: false },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      ...fileSystem(READ_ONLY),
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression[source.value=/^(node:)?fs/]', message: WRITES },
      ],
      'no-restricted-globals': ['error', 'process', 'console'],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // The page's script brings the browser's globals into the one program that tsc checks. The rest of
  // the source may use only Node's.
  {
    files: ['src/**/*.ts'],
    ignores: ['src/report/formats/html/script/*.ts'],
    languageOptions: { globals: NODE_GLOBALS },
    rules: { 'no-undef': 'error' },
  },
  { files: ['src/workspace/write.ts'], rules: { 'no-restricted-imports': 'off' } },
  // It writes to standard output and standard error, and can open nothing.
  { files: ['src/system/sink.ts'], rules: fileSystem([...READ_ONLY, 'write', 'writeSync']) },
  { files: ['src/{action,cli}/index.ts'], rules: { 'no-restricted-globals': 'off' } },
);
