import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const WRITE_MESSAGE = 'Only src/workspace/write.ts may write files.';
const READ_ONLY_IMPORTS = [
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

function restrictFileSystem(allowed) {
  const paths = [
    { name: 'node:fs', allowImportNames: allowed, message: WRITE_MESSAGE },
    ...['fs', 'fs/promises', 'node:fs/promises', 'module', 'node:module'].map((name) => ({
      name,
      message: WRITE_MESSAGE,
    })),
    {
      name: '@actions/core',
      allowImportNames: ['error', 'getInput', 'setOutput', 'warning'],
      message: WRITE_MESSAGE,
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
      ...restrictFileSystem(READ_ONLY_IMPORTS),
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportExpression[source.value=/^(node:)?fs/]', message: WRITE_MESSAGE },
      ],
      'no-restricted-globals': ['error', 'process', 'console'],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // The page's script makes tsc accept the browser's globals in every file. The rest of the source
  // may use only Node's.
  {
    files: ['src/**/*.ts'],
    ignores: ['src/report/formats/html/script/*.ts'],
    languageOptions: { globals: NODE_GLOBALS },
    rules: { 'no-undef': 'error' },
  },
  // stringifyJson keeps JSON well-formed. spellings.ts imitates the JSON of other programs.
  {
    files: ['src/**/*.ts'],
    ignores: ['src/base/json.ts', 'src/redact/spellings.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'JSON', property: 'stringify', message: 'Use stringifyJson.' },
      ],
    },
  },
  { files: ['src/workspace/write.ts'], rules: { 'no-restricted-imports': 'off' } },
  // This file writes to standard output and standard error. It still may not open a file.
  {
    files: ['src/system/sink.ts'],
    rules: restrictFileSystem([...READ_ONLY_IMPORTS, 'write', 'writeSync']),
  },
  { files: ['src/{action,cli}/index.ts'], rules: { 'no-restricted-globals': 'off' } },
);
