// Posts a report as the comment on its pull request, and says what happened.
import { toText, valueAt } from '../../base/json.js';
import { reaches } from '../../event/tally.js';
import { connect, findToken } from '../../github/api.js';
import {
  StickyComment,
  type CommentProgress,
  type CommentResult,
  type CommentOptions,
} from '../../github/comment.js';
import { describeApiError, isRefusal } from '../../github/errors.js';
import { findPullRequest, hasHeadMoved, pullRequestInEvent } from '../../github/pull-request.js';
import { ReportContent } from '../../report/comment/content.js';
import { identityOf } from '../../report/leg.js';
import type { Report } from '../../report/model.js';
import type { Uses } from '../session.js';

const NOTES: Record<CommentResult['did'], string> = {
  posted: 'Posted the comment',
  updated: 'Updated the comment',
  unchanged: 'The comment is up to date',
  deleted: 'Deleted the comment, since nothing fails any more',
  superseded: 'Left the comment alone, since a newer run has taken over',
  nothing: 'Nothing failed, so no comment was posted',
};

/** How the warning about an error begins. */
const ERROR_OPENINGS: Record<CommentProgress, string> = {
  'nothing written': 'No comment was posted',
  written: 'The comment was written, but may have been overwritten or have a duplicate',
  'may hide a failure': "The comment may hide another job's failure, and could not be corrected",
};

const LATE_WRITE_WARNING =
  "GitHub was slow, so another job's failure may have been overwritten. The comment says so.";

const WHEN_GREEN: Record<string, CommentOptions['whenGreen']> = {
  'on-failure': 'update',
  'while-failing': 'delete',
};

const REFUSED =
  'the token may not write to the pull request, or there is no such one. ' +
  'Give the job "permissions: pull-requests: write". A fork\'s token is read-only, so report on ' +
  'forks from a workflow_run workflow: see docs/runs.md.';

type CommentUses = Uses<'settings' | 'host' | 'redactor' | 'tell' | 'ci'>;

/** Returns the comment's URL. An error of the API is only a warning, and never fails the step. */
export async function publishComment(
  session: CommentUses,
  report: Report,
): Promise<string | undefined> {
  const { settings, host, tell } = session;
  const { repository } = report.run;
  const token = findToken(settings['github-token'], host.env);
  if (report.verdict === 'skipped') {
    tell('note', 'Left the comment alone, since nothing ran.');
  } else if (!token || !repository) {
    const missing = token
      ? 'GITHUB_REPOSITORY is not set'
      : 'there is no token. Set github-token, or GITHUB_TOKEN for the command';
    tell('warning', `No comment was posted: ${missing}.`);
  } else {
    let sticky: StickyComment | undefined;
    try {
      const prepared = await prepare(session, report, token, repository);
      if (typeof prepared === 'string') return void tell('note', `${prepared}.`);
      sticky = prepared;
      const { did, url } = await sticky.publish();
      if (sticky.wasLate) tell('warning', LATE_WRITE_WARNING);
      tell('note', url ? `${NOTES[did]}: ${url}` : `${NOTES[did]}.`);
      return url && session.redactor.notice(url);
    } catch (error) {
      const opening = ERROR_OPENINGS[sticky?.progress ?? 'nothing written'];
      tell('warning', `${opening}: ${describeApiError(error, REFUSED)}`);
    }
  }
  return undefined;
}

/** Returns the comment to publish, or a sentence that says why there is none. */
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
      // Assume that there is none, so that a failure is still reported.
      return false;
    });
  // If a newer push is what cancelled this run, there is nothing to report.
  if (failures.some(({ event }) => event.unfinished) && (await isOutdated())) {
    return NOTES.superseded;
  }
  const whenGreen = WHEN_GREEN[settings.comment] ?? 'post';
  return new StickyComment(api, {
    pr,
    keys: commentKeys(session, report),
    content: commentContent(session, report),
    whenGreen: whenGreen === 'delete' && !report.isFinal ? 'update' : whenGreen,
    isOutdated,
  });
}

function commentKeys({ settings }: CommentUses, { run }: Report): CommentOptions['keys'] {
  if (settings['comment-key'] !== undefined) return [settings['comment-key']];
  // Release 1.0.0 used the run's name as the key. With `run-name`, that is not the workflow's name.
  const former = toText(valueAt(run.payload, 'workflow_run.name'));
  return [run.workflow ?? '', ...(former ? [former] : [])];
}

function commentContent(
  { settings, ci = {}, redactor }: CommentUses,
  report: Report,
): ReportContent {
  const { status, isEmpty, counts, run } = report;
  return new ReportContent(report, {
    writer: redactor.text(identityOf(ci).name),
    // The id tells apart jobs of one run that have the same name, so it is of no use for another run.
    jobId: (ci.runId === run.id && ci.jobId) || '',
    failing: status === 'err' || isEmpty || reaches(counts, settings['fail-on']),
  });
}
