// Lists the files and lines that a failed test or a finding may be in. These are only guesses, which
// are later checked against the repository's files.
import type { Source } from '../../event/event.js';
import { stripAnsi } from '../../redact/ansi.js';
import { parseFrame } from '../../trace/frames.js';
import {
  REPORT_MENTIONS,
  isLibrary,
  matchFirst,
  parseLeadingLocation,
} from '../../trace/locations.js';
import { sourceAt, type Failure } from './model.js';

const MAX_LINES = 400;
const MAX_LINE_LENGTH = 1000;
const MAX_LOCATIONS = 6;
const MAX_FOLDERS = 4;

const ABSOLUTE_PATH = /^(?:[\\/]|[a-z][\w+.-]*:)/i;
/** Where containers commonly mount the repository, and `/_/`, which .NET's builds call its root. */
const CONTAINER_ROOT = /^(?:file:\/\/)?\/(?:_|app|usr\/src\/app|workspace)\//;
/** `com.acme.CartTest$Nested`, `tests.test_cart.TestCart`, `Tests\Unit\CartTest`. */
const CLASS_NAME = /^(\w+(?:[.\\]\w+)+)(?:[$+].*)?$/;
const CLASS_EXTENSIONS = ['java', 'kt', 'scala', 'groovy', 'cs', 'php', 'py'];

/** The likeliest first: the locations in the failure's text, and then the file of its test. */
export function listLikelySources(failure: Failure, output: string, input: string): Source[] {
  const { source, owner } = failure;
  const traced = findLocations(output)
    // If the report states the test's file, the trace is used only to find a better line in it.
    .filter(({ file }) => !source || baseName(file) === baseName(source.file))
    .slice(0, MAX_LOCATIONS)
    .flatMap((location) => addGoPackageFolders(location, owner));
  const testFiles = source ? [source] : guessTestFiles(owner).map((file) => ({ file }));
  return [...traced, ...testFiles].flatMap((location) => listPossiblePaths(location, input));
}

/**
 * The path as printed, and then what it would mean if the tool ran in a container, or in a folder
 * that holds `input`, the results file.
 */
export function listPossiblePaths(location: Source, input: string): Source[] {
  const { file } = location;
  if (CONTAINER_ROOT.test(file)) {
    return [location, { ...location, file: file.replace(CONTAINER_ROOT, '') }];
  }
  if (ABSOLUTE_PATH.test(file) || ABSOLUTE_PATH.test(input)) return [location];
  const names = input.split('/').slice(0, -1).slice(0, MAX_FOLDERS);
  const folders = names.map((_, at) => names.slice(0, names.length - at).join('/'));
  return [location, ...folders.map((folder) => ({ ...location, file: `${folder}/${file}` }))];
}

function findLocations(output: string): Source[] {
  const locations: Source[] = [];
  for (const raw of output.split('\n', MAX_LINES)) {
    if (raw.length > MAX_LINE_LENGTH || !/\d/.test(raw)) continue;
    const text = stripAnsi(raw).trim();
    // A location elsewhere in a line is ignored, since an assertion may merely quote it.
    const found =
      parseFrame(text)?.userLocation ??
      parseLeadingLocation(text) ??
      matchFirst(REPORT_MENTIONS, text);
    const source = sourceAt(found?.file, found?.line);
    if (source && !isLibrary(source)) locations.push(source);
  }
  // Go prints a test's log lines and its failure in the same form, and the failure comes last.
  const goMessages = locations.filter(({ file }) => isBareGoFile(file));
  return goMessages.length === locations.length
    ? goMessages.reverse()
    : locations.filter((location) => !goMessages.includes(location)).concat(goMessages);
}

function isBareGoFile(file: string): boolean {
  return /^[^\\/]+\.go$/.test(file);
}

/** Go prints a file without its folder, which is some suffix of the package's import path. */
function addGoPackageFolders(location: Source, owner: string | undefined): Source[] {
  if (!owner || !isBareGoFile(location.file)) return [location];
  const names = [...owner.split('/'), location.file];
  return names.map((_, at) => ({ ...location, file: names.slice(at).join('/') }));
}

/** `owner` is the test's class, module or path. */
function guessTestFiles(owner = ''): string[] {
  const path = CLASS_NAME.exec(owner)?.[1]?.replace(/[.\\]/g, '/');
  const isFile = /^[^\n]{1,400}\.\w{1,6}$/.test(owner);
  if (!path) return isFile ? [owner] : [];
  // In Python, the file is named after the module, and not after the class.
  const module = /^(.+)\/[A-Z]\w*$/.exec(path)?.[1];
  return [
    ...(isFile ? [owner] : []),
    ...CLASS_EXTENSIONS.map((extension) => `${path}.${extension}`),
    ...(module ? [`${module}.py`] : []),
  ];
}

function baseName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}
