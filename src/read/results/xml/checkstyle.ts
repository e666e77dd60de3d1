import type { Level } from '../../../event/level.js';
import { sourceAt } from '../model.js';
import type { XmlFormat } from './element.js';

/** Any other severity, or none, is an error, as the element's name says. */
const LEVELS = new Map<string, Level>([
  ['warning', 'WARN'],
  ['warn', 'WARN'],
  ['info', 'INFO'],
  ['note', 'INFO'],
  ['notice', 'INFO'],
  ['style', 'INFO'],
]);

/** The format does not name its tool, but many put their name before each rule's. */
const TOOLS = Object.entries({
  checkstyle: 'com.puppycrawl.tools.checkstyle.',
  eslint: 'eslint.rules.',
  stylelint: 'stylelint.rules.',
  shellcheck: 'ShellCheck.',
  detekt: 'detekt.',
  swiftlint: 'swiftlint.rules.',
});

export const checkstyle: XmlFormat = {
  name: 'Checkstyle XML',
  roots: ['checkstyle'],
  keeps: ['exception'],
  read(results) {
    const findings = results.findings();
    // A file that could not be parsed breaks no rule, and goes to the tool that was named last.
    let tool: string | undefined;
    return {
      close({ name, attributes, parent, text }) {
        if (name !== 'error' && name !== 'exception') return;
        const { severity = '', message = '', line, source: rule = '' } = attributes;
        const [named, prefix = ''] = TOOLS.find(([, start]) => rule.startsWith(start)) ?? [];
        if (rule) tool = named;
        if (severity === 'ignore') return void findings.suppressed++;
        findings.add({
          level: LEVELS.get(severity.toLowerCase()) ?? 'ERR',
          tool,
          message: name === 'error' ? message : 'The check ended in an exception',
          rule: rule.slice(tool === 'checkstyle' ? rule.lastIndexOf('.') + 1 : prefix.length),
          source: sourceAt(parent?.attributes.name, line),
          output: text.trim(),
        });
      },
    };
  },
};
