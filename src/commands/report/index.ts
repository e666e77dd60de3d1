import { reaches } from '../../event/tally.js';
import { readRunContext } from '../../github/run-context.js';
import { DeferredErrors } from '../../session/deferred-errors.js';
import { failOn } from '../../session/fail-on.js';
import { composeReport } from '../../session/report/compose.js';
import { Exports } from '../../session/report/exports.js';
import { publishReport } from '../../session/report/publish.js';
import type { RunRecord } from '../../session/report/read-run.js';
import type { Command, Session } from '../../session/session.js';
import { outcomeOf } from '../../triage/evidence.js';

export const report: Command = async (session) => {
  const errors = new DeferredErrors();
  const run = await findRun(session);
  const exports = new Exports(session);
  const result = await composeReport(session, run, exports, errors);
  await publishReport(session, result, exports, errors);
  errors.throwIfAny();

  const threshold = session.settings['fail-on'];
  const fails = result.isEmpty ? threshold !== 'never' : reaches(result.counts, threshold);
  return fails ? failOn(session, result.status) : 0;
};

/** Without `from-run`, all that is known of the run comes from the runner's environment. */
async function findRun(session: Session): Promise<RunRecord> {
  const { settings, host, frontend } = session;
  const run = readRunContext(host.env);
  const name = settings['from-run'];
  if (name) return (await import('../../session/report/read-run.js')).readRun(session, name, run);
  if (settings.baseline !== undefined) {
    session.tell(
      'warning',
      `${frontend.label('baseline')}: has no effect without ${frontend.label('from-run')}.`,
    );
  }
  if (run.conclusion === undefined) return { run, jobs: [] };
  const outcome = outcomeOf('The run', run.conclusion);
  return { run, jobs: [], evidence: { end: 'reached', outcome } };
}
