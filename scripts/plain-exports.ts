// Webpack makes each export a getter, in case its variable changes. A getter has to be compiled at
// start-up, and called at each use.
const MODULE = /^\/\*{3}\/ \d+:\n[^]*?\n(?=\/\*{3}\/ \}\))/gm;
const EXPORTS = /__(?:nccwpck|webpack)_require__\.d\(__webpack_exports__, \{\n([^}]*)\}\);/;
const GETTER = /([\w$]+): \(\) => \(\/\* (?:binding|reexport) \*\/ ([\w$]+)\)/g;

/** For ncc's output: assigns the exports of each module in which all are functions or constants. */
export function withPlainExports(code: string): string {
  return code.replace(MODULE, (module) => {
    const [definition, getters = ''] = EXPORTS.exec(module) ?? [];
    if (!definition) return module;
    const declared = (keyword: string, name: string): boolean =>
      new RegExp(`^${keyword} ${name.replaceAll('$', '\\$&')}[ (]`, 'm').test(module);
    const [first, last]: [string[], string[]] = [[], []];
    for (const [, key, name = ''] of getters.matchAll(GETTER)) {
      const assignment = `__webpack_exports__.${key} = ${name};\n`;
      // A function exists from the start, which modules that import each other may rely on.
      if (declared('(?:async )?function\\*?', name)) first.push(assignment);
      else if (declared('(?:const|class)', name)) last.push(assignment);
    }
    const isWhole = first.length + last.length === getters.split('=>').length - 1;
    return isWhole ? module.replace(definition, () => first.join('')) + last.join('') : module;
  });
}
