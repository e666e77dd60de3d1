import { textOf, valueAt } from '../../base/json.js';
import { reaches } from '../../event/tally.js';
import { connect, tokenOf } from '../../github/api.js';
import { StickyComment, type Progress, type Result, type Wanted } from '../../github/comment.js';
import { describeApiError, isRefusal } from '../../github/errors.js';
import { findPullRequest, hasHeadMoved, pullRequestInEvent } from '../../github/pull-request.js';
import { ReportContent } from '../../report/comment/content.js';
import { identityOf } from '../../report/leg.js';
import type { Report } from '../../report/model.js';
import type { Uses } from '../session.js';

const NOTES: Record<Result['did'], string> = {
  posted: 'Posted the comment',
  updated: 'Updated the comment',
  unchanged: 'The comment is up to date',
  deleted: 'Deleted the comment, since nothing fails any more',
  superseded: 'Left the comment alone, since a newer run has taken over',
  nothing: 'Nothing failed, so no comment was posted',
};

/** How the warning about an error begins. */
const ERROR_OPENINGS: Record<Progress, string> = {
  'nothing written': 'No comment was posted',
  written: 'The comment was written, but may have been overwritten or have a duplicate',
  'may hide a failure': "The comment may hide another job's failure, and could not be corrected",
};

const LATE =
  "GitHub was slow, so another job's failure may have been overwritten. The comment says so.";

const WHEN_GREEN: Record<string, Wanted['whenGreen']> = {
  'on-failure': 'update',
  'while-failing': 'delete',
};

const REFUSED =
  'the token may not write to the pull request, or there is no such one. ' +
  'Give the job "permissions: pull-requests: write". A fork\'s token is read-only, so report on ' +
  'forks from a workflow_run workflow: see docs/runs.md.';

type CommentUses = Uses<'settings' | 'host' | 'redactor' | 'tell' | 'ci'>;

/** Returns the comment's address. No error of the API costs more than a warning. */
export async function comment(session: CommentUses, report: Report): Promise<string | undefined> {
  const { settings, host, tell } = session;
  const { repository } = report.run;
  const token = tokenOf(settings['github-token'], host.env);
  if (report.verdict === 'skipped') {
    tell('note', 'Left the comment alone, since nothing ran.');
  } else if (!token || !repository) {
    const lack = token
      ? 'GITHUB_REPOSITORY is not set'
      : 'there is no token. Set github-token, or GITHUB_TOKEN for the command';
    tell('warning', `No comment was posted: ${lack}.`);
  } else {
    let sticky: StickyComment | undefined;
    try {
      const prepared = await prepare(session, report, token, repository);
      if (typeof prepared === 'string') return void tell('note', `${prepared}.`);
      sticky = prepared;
      const { did, url } = await sticky.publish();
      if (sticky.isLate) tell('warning', LATE);
      tell('note', url ? `${NOTES[did]}: ${url}` : `${NOTES[did]}.`);
      return url && session.redactor.notice(url);
    } catch (error) {
      const opening = ERROR_OPENINGS[sticky?.progress ?? 'nothing written'];
      tell('warning', `${opening}: ${describeApiError(error, REFUSED)}`);
    }
  }
  return undefined;
}

/** The comment to publish, or the reason why there is none. */
async function prepare(
  session: CommentUses,
  report: Report,
  token: string,
  repository: string,
): Promise<StickyComment | string> {
  const { settings, host, tell } = session;
  const { run, failures } = report;
  const api = await connect(host.env, token, repository);
  const inEvent = pullRequestInEvent(run);
  const pr =
    settings.pr ?? inEvent ?? (await api.retrying(() => findPullRequest(api, run)))?.number;
  if (pr === undefined) {
    return 'No comment was posted: no open pull request has this commit as its head';
  }

  const isAboutHead = run.isAboutHead && (settings.pr === undefined || pr === inEvent);
  const isOutdated = async (): Promise<boolean> =>
    Boolean(isAboutHead) &&
    hasHeadMoved(api, pr, run).catch((error: unknown) => {
      if (!isRefusal(error)) {
        tell('note', `Cannot tell whether there is a newer commit: ${describeApiError(error, '')}`);
      }
      // In doubt there is none, so that a failure is still told.
      return false;
    });
  // A newer push has cancelled this run.
  if (failures.some(({ event }) => event.unfinished) && (await isOutdated())) {
    return NOTES.superseded;
  }
  const whenGreen = WHEN_GREEN[settings.comment] ?? 'post';
  return new StickyComment(api, {
    pr,
    keys: keysOf(session, report),
    content: contentOf(session, report),
    whenGreen: whenGreen === 'delete' && !report.isFinal ? 'update' : whenGreen,
    isOutdated,
  });
}

function keysOf({ settings }: CommentUses, { run }: Report): Wanted['keys'] {
  if (settings['comment-key'] !== undefined) return [settings['comment-key']];
  // Release 1.0.0 took the run's name, which differs from the workflow's under `run-name`.
  const former = textOf(valueAt(run.payload, 'workflow_run.name'));
  return [run.workflow ?? '', ...(former ? [former] : [])];
}

function contentOf({ settings, ci = {}, redactor }: CommentUses, report: Report): ReportContent {
  const { status, isEmpty, counts, run } = report;
  return new ReportContent(report, {
    writer: redactor.text(identityOf(ci).name),
    // A job that reports on another run has no twin in it.
    jobId: (ci.runId === run.id && ci.jobId) || '',
    failing: status === 'err' || isEmpty || reaches(counts, settings['fail-on']),
  });
}
