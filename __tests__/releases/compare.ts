/** Parts that a later release may add. */
const ADDABLE = /^(?:output|variable) /;

/**
 * The lines that only one of two observations has: `{ part, side, line }`, where `side` is `was` or
 * `now`. Added outputs and JSON keys count only if `isStrict`.
 */
export function changesBetween(before, after, { isStrict = false } = {}) {
  return Object.keys({ ...before, ...after }).flatMap((part) => {
    const [was, now] = [before[part], after[part]];
    if (was === now || (was === undefined && !isStrict && ADDABLE.test(part))) return [];
    const lines =
      jsonLines(was, now, isStrict) ?? [was, now].map((text) => text?.split('\n') ?? []);
    return changedLines(...lines).map((change) => ({ part, ...change }));
  });
}

/** Whether an entry of the list of differences covers a change. A text must be equal, a pattern match. */
export function allows(difference, call, { part, side, line }) {
  const fits = (expected, text) =>
    [expected ?? []]
      .flat()
      .some((each) => (each instanceof RegExp ? each.test(text) : each === text));
  return fits(difference.call, call) && fits(difference.part, part) && fits(difference[side], line);
}

export function describe({ part, side, line }) {
  return `${part}, ${side}: ${line}`;
}

/** Two JSON or JSON Lines texts as a line for each value, such as `failures[].count: 2`. */
function jsonLines(was, now, isStrict) {
  const [old, fresh] = [was, now].map(parsed);
  if (!old || !fresh) return undefined;
  const known = new Set();
  const before = old.flatMap((value) => leaves(value, '', (key) => known.add(key)));
  let hasAdded = false;
  const isKept = (key) => isStrict || known.has(key) || !(hasAdded = true);
  const after = fresh.flatMap((value) => leaves(value, '', isKept));
  // If the values are the same, then the spelling differs, and the texts show how.
  if (!hasAdded && before.join('\n') === after.join('\n')) return undefined;
  const ending = (text) => `ends with: ${JSON.stringify(/\s*$/.exec(text)[0])}`;
  return [
    [...before, ending(was)],
    [...after, ending(now)],
  ];
}

function parsed(text = '') {
  if (!/^\s*[[{]/.test(text)) return undefined;
  for (const documents of [[text], text.split('\n').filter(Boolean)]) {
    try {
      return documents.map((document) => JSON.parse(document));
    } catch {
      // It is not JSON of this kind.
    }
  }
  return undefined;
}

function leaves(value, path, isKept) {
  if (Array.isArray(value) && value.length > 0) {
    return value.flatMap((item) => leaves(item, `${path}[]`, isKept));
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return [`${path}: ${JSON.stringify(value)}`];
  }
  // The keys of an item that is new are not added keys: the item itself is the change.
  const isNewItem = path.endsWith('[]') && !isKept(path);
  return Object.entries(value).flatMap(([key, item]) => {
    const inner = path ? `${path}.${key}` : key;
    return isNewItem
      ? leaves(item, inner, () => true)
      : isKept(inner)
        ? leaves(item, inner, isKept)
        : [];
  });
}

/** The lines outside the longest sequence that both lists share. */
function changedLines(was, now) {
  const shared = Array.from({ length: was.length + 1 }, () => new Uint32Array(now.length + 1));
  for (let i = was.length - 1; i >= 0; i--) {
    for (let j = now.length - 1; j >= 0; j--) {
      shared[i][j] =
        was[i] === now[j] ? shared[i + 1][j + 1] + 1 : Math.max(shared[i + 1][j], shared[i][j + 1]);
    }
  }
  const changes = [];
  for (let [i, j] = [0, 0]; i < was.length || j < now.length;) {
    if (was[i] === now[j]) [i, j] = [i + 1, j + 1];
    else if (j === now.length || (i < was.length && shared[i + 1][j] >= shared[i][j + 1])) {
      changes.push({ side: 'was', line: was[i++] });
    } else changes.push({ side: 'now', line: now[j++] });
  }
  return changes;
}
