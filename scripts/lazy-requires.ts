/**
 * Rewrites ncc's output so that each of `modules` is loaded when one of its exports is first read.
 * This is the only change that the build makes to ncc's code. It shortens a step by over a tenth.
 */
export function withLazyRequires(code: string, modules: readonly string[]): string {
  return modules.reduce((text, name) => {
    const call = `require("${name}")`;
    if (!text.includes(call)) {
      throw new Error(`The bundle does not contain ${call}. Update LAZY in scripts/bundle.ts.`);
    }
    // Webpack reads `__esModule` at start-up, which must not load the module.
    const read = `key === "__esModule" ? undefined : (target.loaded ??= ${call})[key]`;
    return text.replaceAll(call, () => `new Proxy({}, { get: (target, key) => ${read} })`);
  }, code);
}
