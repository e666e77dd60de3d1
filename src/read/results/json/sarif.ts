import { valueAt, type Json, type JsonObject } from '../../../base/json.js';
import type { Level } from '../../../event/level.js';
import type { Findings } from '../findings.js';
import type { JsonFormat } from './parser.js';
import { SarifRun } from './sarif-run.js';
import { asObject, asObjects, asString } from './values.js';

/** Any other level is a warning, which is also SARIF's default. */
const LEVELS = new Map<Json | undefined, Level>([
  ['error', 'ERR'],
  ['note', 'INFO'],
  ['none', 'INFO'],
]);
/** A result of one of these kinds reports no problem. SARIF 1 puts these words in `level`. */
const NON_FINDING_KINDS: readonly (Json | undefined)[] = ['pass', 'notApplicable'];
/** Only these keys of a result are kept until its run ends. Others, such as code flows, can be huge. */
const NEEDED_KEYS = ['message', 'level', 'kind', 'ruleId', 'ruleIndex', 'rule', 'provenance'];

export const sarif: JsonFormat = {
  name: 'SARIF log',
  recognises: ({ has, get }) =>
    (/sarif/i.test(asString(get('$schema')) ?? '') && !has('definitions')) ||
    has('runs[].tool.driver') ||
    has('runs[].results[].ruleId') ||
    has('runs[].results[].locations') ||
    (has('runs') && get('version') === '2.1.0'),
  createReader(results) {
    const findings = results.findings();
    let run = new SarifRun();
    /** Results are kept until their run ends, because the rules that they refer to may follow them. */
    let pending: JsonObject[] = [];
    let hasResultList = false;
    let hasRun = false;

    function warnNotRun(message: string): void {
      findings.notRunReason ??= `${results.out.file} ${message}`;
    }

    function closeRun(): void {
      findings.addTool(run.toolName);
      for (const result of pending) addResult(result, run, findings);
      for (const invocation of run.invocations) addInvocation(invocation, run, findings);
      // An empty list of results means that nothing was found. A missing list means that the tool
      // did not get as far as checking.
      const statesSuccessOrFailure = run.invocations.some(
        ({ executionSuccessful }) => typeof executionSuccessful === 'boolean',
      );
      if (!hasResultList && !statesSuccessOrFailure) {
        warnNotRun('holds a run without a list of results, so the tool may not have run');
      }
      run = new SarifRun();
      pending = [];
      hasResultList = false;
      hasRun = true;
    }

    return {
      onValue: {
        'runs[].tool': (value) => (run.tool = asObject(value)),
        'runs[].originalUriBaseIds': (value) => (run.uriBases = asObject(value)),
        'runs[].artifacts[]': (value) => run.artifactLocations.push(asObject(value).location),
        'runs[].invocations[]': (value) => run.invocations.push(asObject(value)),
        'runs[].results[]'(value) {
          const result = asObject(value);
          if (isSuppressed(result)) findings.suppressedCount++;
          else if (isFinding(result)) pending.push(pickNeededKeys(result));
        },
      },
      onClose: {
        'runs[].results': () => (hasResultList = true),
        'runs[]': closeRun,
        '': () => {
          if (!hasRun) warnNotRun('holds no runs');
        },
      },
    };
  },
};

/** A result still counts if any of its suppressions was rejected or is under review. */
function isSuppressed({ suppressions, suppressionStates }: JsonObject): boolean {
  const statuses = asObjects(suppressions).map(({ status }) => status ?? 'accepted');
  return statuses.length > 0
    ? statuses.every((status) => status === 'accepted')
    : asObjects(suppressionStates).length > 0;
}

/** A result that is `absent` was in the baseline, and has been fixed since. */
function isFinding({ kind, level, baselineState }: JsonObject): boolean {
  return !NON_FINDING_KINDS.includes(kind ?? level) && baselineState !== 'absent';
}

function pickNeededKeys(result: JsonObject): JsonObject {
  const picked: JsonObject = { location: asObjects(result.locations)[0] ?? null };
  for (const key of NEEDED_KEYS) if (result[key] !== undefined) picked[key] = result[key];
  return picked;
}

function addResult(result: JsonObject, run: SarifRun, findings: Findings): void {
  const rule = run.findRule(result);
  // Other kinds, such as `review`, only ask for a look, so the level of their rule does not apply.
  const defaultLevel =
    (result.kind ?? 'fail') === 'fail'
      ? run.findConfiguredLevel(rule, valueAt(result, 'provenance.invocationIndex'))
      : 'none';
  findings.add({
    level: LEVELS.get((asString(result.level) ?? defaultLevel)?.toLowerCase()) ?? 'WARN',
    tool: run.toolName,
    message: run.formatMessage(result.message, rule),
    rule: asString(result.ruleId ?? rule.id),
    source: run.resolveLocation(result.location),
  });
}

/** Reports the tool's own errors. A tool that crashed lists no results, and that is not a pass. */
function addInvocation(invocation: JsonObject, run: SarifRun, findings: Findings): void {
  const errorsBefore = findings.errorCount;
  const tool = run.toolName;
  const notifications = [
    ...asObjects(invocation.toolConfigurationNotifications),
    ...asObjects(invocation.toolExecutionNotifications),
  ];
  for (const { level, message, exception, locations } of notifications) {
    if (LEVELS.get(level) === 'INFO') continue;
    findings.add({
      level: LEVELS.get(level) ?? 'WARN',
      tool,
      message: run.formatMessage(message),
      source: run.resolveLocation(asObjects(locations)[0]),
      output: asString(asObject(exception).message),
    });
  }
  if (invocation.executionSuccessful === false && findings.errorCount === errorsBefore) {
    const reason = asString(
      invocation.exitCodeDescription ?? invocation.processStartFailureMessage,
    );
    findings.addError(tool, `the tool did not run to its end${reason ? `: ${reason}` : ''}`);
  }
}
