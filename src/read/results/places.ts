import { frameIn } from '../../trace/frames.js';
import { MENTIONS, isLibrary, leadingPlace } from '../../trace/locations.js';
import type { Source } from '../../event/event.js';
import { stripAnsi } from '../../redact/ansi.js';
import { sourceAt, type Failure } from './model.js';

const MOST_LINES = 400;
const LONGEST_LINE = 1000;
const MOST_PLACES = 6;
const MOST_FOLDERS = 4;

/** Lines that point at a place. One that only mentions a file, as an assertion may, does not. */
const POINTERS: readonly RegExp[] = [
  // at: '/app/cart.js:4:2', or at: Test.<anonymous> (/app/cart.js:4:2), in TAP
  /^(?:at|location): (?:[^(]*\(|["'])?(?<file>[^()"']+?):(?<line>\d+):\d+/,
  // at <ScriptBlock>, /app/Cart.Tests.ps1: line 4
  /^at .*, (?<file>[^,]+\.psm?1):(?: line )?(?<line>\d+)$/,
  ...MENTIONS.map(([, pattern]) => pattern),
];

const ROOTED = /^(?:[\\/]|[a-z][\w+.-]*:)/i;
/** Where containers commonly hold the repository, and `/_/`, which .NET's builds put in its place. */
const STAND_IN_ROOT = /^(?:file:\/\/)?\/(?:_|app|usr\/src\/app|workspace)\//;
/** `com.acme.CartTest$Nested`, `tests.test_cart.TestCart`, `Tests\Unit\CartTest`. */
const CLASS_NAME = /^(\w+(?:[.\\]\w+)+)(?:[$+].*)?$/;
const CLASS_ENDINGS = ['java', 'kt', 'scala', 'groovy', 'cs', 'php', 'py'];

/** Where a failure may lie, the likeliest first: the lines of its trace, and then its test. */
export function likelySourcesOf(failure: Failure, output: string, input: string): Source[] {
  const { source, owner } = failure;
  const traced = placesIn(output)
    // Of a test that states its file, the trace can only tell the line better.
    .filter(({ file }) => !source || lastName(file) === lastName(source.file))
    .slice(0, MOST_PLACES)
    .flatMap((place) => inGoPackage(place, owner));
  const own = source ? [source] : filesOf(owner).map((file) => ({ file }));
  return [...traced, ...own].flatMap((place) => spellingsOf(place, input));
}

/** A path as it is, and as a tool that ran in a container, or beside its results file, meant it. */
export function spellingsOf(place: Source, input: string): Source[] {
  const { file } = place;
  if (STAND_IN_ROOT.test(file)) return [place, { ...place, file: file.replace(STAND_IN_ROOT, '') }];
  if (ROOTED.test(file) || ROOTED.test(input)) return [place];
  const names = input.split('/').slice(0, -1).slice(0, MOST_FOLDERS);
  const folders = names.map((_, at) => names.slice(0, names.length - at).join('/'));
  return [place, ...folders.map((folder) => ({ ...place, file: `${folder}/${file}` }))];
}

function placesIn(output: string): Source[] {
  const places: Source[] = [];
  for (const raw of output.split('\n', MOST_LINES)) {
    if (raw.length > LONGEST_LINE || !/\d/.test(raw)) continue;
    const text = stripAnsi(raw).trim();
    const place = frameIn(text)?.own ?? leadingPlace(text) ?? pointerIn(text);
    const source = place && !isLibrary(place) && sourceAt(place.file, place.line);
    if (source) places.push(source);
  }
  // Go prints what a test logged and why it failed alike, and the failure is the later.
  const logged = places.filter(({ file }) => isBareGoFile(file));
  return logged.length === places.length
    ? logged.reverse()
    : places.filter((place) => !logged.includes(place)).concat(logged);
}

function pointerIn(text: string): Source | undefined {
  for (const pattern of POINTERS) {
    const groups = pattern.exec(text)?.groups;
    if (groups) return sourceAt(groups.file, groups.line);
  }
  return undefined;
}

function isBareGoFile(file: string): boolean {
  return /^[^\\/]+\.go$/.test(file);
}

/** Go names a file without its folder, which is some end of the package's path. */
function inGoPackage(place: Source, owner: string | undefined): Source[] {
  if (!owner || !isBareGoFile(place.file)) return [place];
  const names = [...owner.split('/'), place.file];
  return names.map((_, at) => ({ ...place, file: names.slice(at).join('/') }));
}

function filesOf(owner = ''): string[] {
  const path = CLASS_NAME.exec(owner)?.[1]?.replace(/[.\\]/g, '/');
  const isFile = /^[^\n]{1,400}\.\w{1,6}$/.test(owner);
  if (!path) return isFile ? [owner] : [];
  // A class of Python lies in the module that is named before it.
  const module = /^(.+)\/[A-Z]\w*$/.exec(path)?.[1];
  return [
    ...(isFile ? [owner] : []),
    ...CLASS_ENDINGS.map((ending) => `${path}.${ending}`),
    ...(module ? [`${module}.py`] : []),
  ];
}

function lastName(file: string): string {
  return file.slice(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
}
