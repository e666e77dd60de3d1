// V8 skims a function at first, and parses it again when it is called, unless it stands in
// parentheses. Each module of a chunk runs as soon as the chunk loads, so skimming it is waste.
// Terser drops parentheses that mean nothing, so they pass through it as a call.
const MARK = '__eager__';

/** For ncc's output: modules, and the getters of their exports. Node 20 still skims an arrow. */
export function markModules(code: string): string {
  return code
    .replace(/^(\/\*{3}\/ \d+:\n\/\*{3}\/ )\((\(.*\)) => \{$/gm, `$1${MARK}(function $2 {`)
    .replace(/\(\) => \(\/\* (?:binding|reexport) \*\/ [\w$]+\)/g, `${MARK}($&)`);
}

/** For Terser's output. */
export function unmarkModules(code: string): string {
  return code.replaceAll(MARK, '');
}
