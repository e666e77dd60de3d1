import type { Level } from '../../../event/level.js';
import { sourceAt } from '../model.js';
import type { XmlFormat } from './element.js';

/** A finding with any other severity, or with none, is an error, since its element is `<error>`. */
const LEVELS = new Map<string, Level>([
  ['warning', 'WARN'],
  ['warn', 'WARN'],
  ['info', 'INFO'],
  ['note', 'INFO'],
  ['notice', 'INFO'],
  ['style', 'INFO'],
]);

/** The format does not name its tool, but many tools put a prefix on the names of their rules. */
const RULE_PREFIXES = Object.entries({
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
  keptElements: ['exception'],
  createReader(results) {
    const findings = results.findings();
    // The entry for a file that could not be parsed has no rule, so it keeps the previous tool.
    let tool: string | undefined;
    return {
      onClose({ name, attributes, parent, text }) {
        if (name !== 'error' && name !== 'exception') return;
        const { severity = '', message = '', line, source: rule = '' } = attributes;
        const [ruleTool, prefix = ''] =
          RULE_PREFIXES.find(([, start]) => rule.startsWith(start)) ?? [];
        if (rule) tool = ruleTool;
        if (severity === 'ignore') {
          findings.suppressedCount++;
          return;
        }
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
