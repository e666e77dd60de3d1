import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { stringifyJson } from '../base/json.js';
import { LineCounter, isMap, isNode, isScalar, parseDocument, type Document } from 'yaml';
import type * as z from 'zod/mini';
import { UserError, describeError } from '../base/errors.js';
import { decodeWhole } from '../read/input/decode.js';
import { joinWithOr } from '../base/words.js';
import { suggest } from '../base/suggest.js';
import { withDeadline } from '../system/deadline.js';
import { linksOutOfWorkspace } from '../workspace/guard.js';
import { resolvePath } from '../workspace/rules.js';
import { FORMAT_NAMES, columnSchema, fileSchema, viewSchema, type FileSpec } from './schema.js';

export type KeyPath = readonly PropertyKey[];
/** Describes where a key is, as in `views.yml:7: views.release.columns[1]`. */
export type Locator = (keys: KeyPath) => string;

const MAX_BYTES = 1024 * 1024;
const PARSE_DEADLINE_MS = 5000;
const MAX_ERRORS = 10;

/** Reads and validates a views file. It is untrusted, since it may come from a pull request. */
export function readViewsFile(root: string, name: string): { spec: FileSpec; locate: Locator } {
  const text = read(root, name);
  const lineCounter = new LineCounter();
  const fileAndLine = (offset: number): string => `${name}:${lineCounter.linePos(offset).line}`;
  const { document, value } = withDeadline(
    PARSE_DEADLINE_MS,
    () => parse(text, lineCounter, name),
    () =>
      new UserError(`${name}: is too intricate to read in ${PARSE_DEADLINE_MS / 1000} seconds.`),
  );
  const locate: Locator = (keys) => {
    const segments = keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
    return [fileAndLine(findOffset(document, keys)), segments.join('').slice(1)]
      .filter(Boolean)
      .join(': ');
  };
  const result = fileSchema.safeParse(value ?? {}, { reportInput: true });
  if (result.success) return { spec: result.data, locate };
  throw new UserError(
    ...result.error.issues
      .flatMap((issue) => describeIssue(issue, [], locate))
      .slice(0, MAX_ERRORS),
  );
}

function read(root: string, name: string): string {
  try {
    const file = resolvePath(path, root, name);
    if (linksOutOfWorkspace(root, file)) throw new Error('a link leads it outside the workspace');
    const stats = statSync(file);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > MAX_BYTES) throw new Error('it is larger than the limit of 1 MiB');
    return decodeWhole(readFileSync(file));
  } catch (error) {
    throw new UserError(`Cannot read the views file "${name}": ${describeError(error)}.`);
  }
}

function parse(
  text: string,
  lineCounter: LineCounter,
  name: string,
): { document: Document; value: unknown } {
  try {
    const document = parseDocument(text, {
      lineCounter,
      prettyErrors: false,
      merge: true,
      logLevel: 'error',
    });
    const [error] = document.errors;
    if (error) {
      throw new UserError(
        `${name}:${lineCounter.linePos(error.pos[0]).line}: not valid YAML: ${error.message}.`,
      );
    }
    return { document, value: document.toJS({ maxAliasCount: 100 }) };
  } catch (error) {
    throw error instanceof UserError
      ? error
      : new UserError(`${name}: not usable YAML: ${describeError(error)}.`);
  }
}

/** The offset of a key in the file, or of its nearest parent if the key is not there. */
function findOffset(document: Document, keys: KeyPath): number {
  if (keys.length === 0) return 0;
  const parent = document.getIn(keys.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === keys.at(-1))?.key
    : document.getIn(keys, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? findOffset(document, keys.slice(0, -1));
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text (put a template in quotes)',
  boolean: 'true or false',
  number: 'a number',
  int: 'a whole number',
  array: 'a list',
};

function describeIssue(issue: z.core.$ZodIssue, parentKeys: KeyPath, locate: Locator): string[] {
  const keys = [...parentKeys, ...issue.path];
  const notOneOf = (choices: string[]): string[] => {
    const value = typeof issue.input === 'string' ? issue.input : stringifyJson(issue.input);
    return [
      `${locate(keys)}: "${value}" is not a choice.${suggest(value, choices)} Use ${joinWithOr(choices)}.`,
    ];
  };
  switch (issue.code) {
    case 'unrecognized_keys': {
      const { shape } =
        keys.length === 0 ? fileSchema : keys.length === 2 ? viewSchema : columnSchema;
      const known = Object.keys(shape).filter((key) => key !== '$schema');
      return issue.keys.map(
        (key) =>
          `${locate([...keys, key])}: is not a known key.${suggest(key, known) || ` Use ${joinWithOr(known)}.`}`,
      );
    }
    case 'invalid_union': {
      // Report the alternative whose type matches, since that is the one that the user meant.
      const intended = issue.errors.find((all) =>
        all.every((one) => one.code !== 'invalid_type' || one.path.length > 0),
      );
      return (intended ?? issue.errors[0] ?? []).flatMap((inner) =>
        describeIssue(inner, keys, locate),
      );
    }
    case 'invalid_value':
      return notOneOf(issue.values.map(String));
    case 'invalid_format':
      return notOneOf(FORMAT_NAMES);
    case 'invalid_type':
      return [
        `${locate(keys)}: must be ${TYPE_NAMES[issue.expected] ?? 'a mapping of keys to values'}.`,
      ];
    default:
      return [`${locate(keys)}: must be from 1 to 1000.`];
  }
}
