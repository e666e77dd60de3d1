import { valueAt, type Json, type JsonObject } from '../../../base/json.js';
import type { Level } from '../../../event/level.js';
import type { Findings } from '../findings.js';
import type { JsonFormat } from './parser.js';
import { SarifRun } from './sarif-run.js';
import { objectOf, objectsOf, stringOf } from './values.js';

/** Any other level is a warning, as SARIF's default is. */
const LEVELS = new Map<Json | undefined, Level>([
  ['error', 'ERR'],
  ['note', 'INFO'],
  ['none', 'INFO'],
]);
/** Kinds of result that are no finding. SARIF 1 has them as levels. */
const NO_FINDING: readonly (Json | undefined)[] = ['pass', 'notApplicable'];
/** All that is needed of a result while it waits for its run's rules. Code flows can be huge. */
const KEPT = ['message', 'level', 'kind', 'ruleId', 'ruleIndex', 'rule', 'provenance'];

export const sarif: JsonFormat = {
  name: 'SARIF log',
  recognises: ({ has, get }) =>
    (/sarif/i.test(stringOf(get('$schema')) ?? '') && !has('definitions')) ||
    has('runs[].tool.driver') ||
    has('runs[].results[].ruleId') ||
    has('runs[].results[].locations') ||
    (has('runs') && get('version') === '2.1.0'),
  read(results) {
    const findings = results.findings();
    let run = new SarifRun();
    let waiting: JsonObject[] = [];
    let hasResults = false;
    let runs = 0;

    function doubt(message: string): void {
      findings.doubt ??= `${results.out.file} ${message}`;
    }

    function closeRun(): void {
      findings.ran(run.toolName);
      for (const result of waiting) addResult(result, run, findings);
      for (const invocation of run.invocations) addInvocation(invocation, run, findings);
      // No list of results, as opposed to an empty one, means that the tool did not get to look.
      const saysHowItEnded = run.invocations.some(
        ({ executionSuccessful }) => typeof executionSuccessful === 'boolean',
      );
      if (!hasResults && !saysHowItEnded) {
        doubt('holds a run without a list of results, so the tool may not have run');
      }
      [run, waiting, hasResults] = [new SarifRun(), [], false];
      runs++;
    }

    return {
      take: {
        'runs[].tool': (value) => (run.tool = objectOf(value)),
        'runs[].originalUriBaseIds': (value) => (run.bases = objectOf(value)),
        'runs[].artifacts[]': (value) => run.artifacts.push(objectOf(value).location),
        'runs[].invocations[]': (value) => run.invocations.push(objectOf(value)),
        'runs[].results[]'(value) {
          const result = objectOf(value);
          if (isSuppressed(result)) findings.suppressed++;
          else if (isFinding(result)) waiting.push(essentialsOf(result));
        },
      },
      leave: {
        'runs[].results': () => (hasResults = true),
        'runs[]': closeRun,
        '': () => runs === 0 && doubt('holds no runs'),
      },
    };
  },
};

/** One suppression that was rejected, or is still under review, keeps the result standing. */
function isSuppressed({ suppressions, suppressionStates }: JsonObject): boolean {
  const statuses = objectsOf(suppressions).map(({ status }) => status ?? 'accepted');
  return statuses.length > 0
    ? statuses.every((status) => status === 'accepted')
    : objectsOf(suppressionStates).length > 0;
}

/** What is `absent` was found in the baseline, and has been fixed since. */
function isFinding({ kind, level, baselineState }: JsonObject): boolean {
  return !NO_FINDING.includes(kind ?? level) && baselineState !== 'absent';
}

function essentialsOf(result: JsonObject): JsonObject {
  const essentials: JsonObject = { location: objectsOf(result.locations)[0] ?? null };
  for (const key of KEPT) if (result[key] !== undefined) essentials[key] = result[key];
  return essentials;
}

function addResult(result: JsonObject, run: SarifRun, findings: Findings): void {
  const rule = run.ruleOf(result);
  const usual =
    (result.kind ?? 'fail') === 'fail'
      ? run.levelOf(rule, valueAt(result, 'provenance.invocationIndex'))
      : 'none';
  findings.add({
    level: LEVELS.get((stringOf(result.level) ?? usual)?.toLowerCase()) ?? 'WARN',
    tool: run.toolName,
    message: run.textOf(result.message, rule),
    rule: stringOf(result.ruleId ?? rule.id),
    source: run.sourceOf(result.location),
  });
}

/** A tool that fails has found nothing, which is not to say that all is well. */
function addInvocation(invocation: JsonObject, run: SarifRun, findings: Findings): void {
  const before = findings.errors;
  const tool = run.toolName;
  const notifications = [
    ...objectsOf(invocation.toolConfigurationNotifications),
    ...objectsOf(invocation.toolExecutionNotifications),
  ];
  for (const { level, message, exception, locations } of notifications) {
    if (LEVELS.get(level) === 'INFO') continue;
    findings.add({
      level: LEVELS.get(level) ?? 'WARN',
      tool,
      message: run.textOf(message),
      source: run.sourceOf(objectsOf(locations)[0]),
      output: stringOf(objectOf(exception).message),
    });
  }
  if (invocation.executionSuccessful === false && findings.errors === before) {
    const why = stringOf(invocation.exitCodeDescription ?? invocation.processStartFailureMessage);
    findings.error(tool, `the tool did not run to its end${why ? `: ${why}` : ''}`);
  }
}
