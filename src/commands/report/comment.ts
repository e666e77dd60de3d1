import { textOf, valueAt } from '../../base/json.js';
import { reaches } from '../../event/tally.js';
import { connect, describeApiError, tokenOf } from '../../github/api.js';
import { StickyComment, type Result, type Wanted } from '../../github/comment.js';
import { findPullRequest, hasHeadMoved, pullRequestInEvent } from '../../github/pull-request.js';
import { ReportContent } from '../../report/comment/content.js';
import { identityOf } from '../../report/leg.js';
import type { Report } from '../../report/model.js';
import type { Uses } from '../../session/session.js';

const NOTES: Record<Result['did'], string> = {
  posted: 'Posted the comment',
  updated: 'Updated the comment',
  unchanged: 'The comment is up to date',
  deleted: 'Deleted the comment, since nothing fails any more',
  superseded: 'Left the comment alone, since a newer run has taken over',
  nothing: 'Nothing failed, so no comment was posted',
};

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
    try {
      const { note, url } = await publish(session, report, token, repository);
      tell('note', url ? `${note}: ${url}` : `${note}.`);
      return url && session.redactor.notice(url);
    } catch (error) {
      tell('warning', `No comment was posted: ${describeApiError(error, REFUSED)}`);
    }
  }
  return undefined;
}

async function publish(
  session: CommentUses,
  report: Report,
  token: string,
  repository: string,
): Promise<{ note: string; url?: string }> {
  const { settings, host } = session;
  const { run, failures } = report;
  const api = await connect(host.env, token, repository);
  const inEvent = pullRequestInEvent(run);
  const pr =
    settings.pr ?? inEvent ?? (await api.retrying(() => findPullRequest(api, run)))?.number;
  if (pr === undefined) {
    return { note: 'No comment was posted: no open pull request has this commit as its head' };
  }

  const isAboutHead = run.isAboutHead && (settings.pr === undefined || pr === inEvent);
  const isOutdated = async (): Promise<boolean> =>
    Boolean(isAboutHead) && hasHeadMoved(api, pr, run);
  // A newer push has cancelled this run.
  if (failures.some(({ event }) => event.unfinished) && (await isOutdated())) {
    return { note: NOTES.superseded };
  }
  const whenGreen = WHEN_GREEN[settings.comment] ?? 'post';
  const sticky = new StickyComment(api, {
    pr,
    keys: keysOf(session, report),
    content: contentOf(session, report),
    whenGreen: whenGreen === 'delete' && !report.isFinal ? 'update' : whenGreen,
    isOutdated,
  });
  const { did, url } = await api.retrying(() => sticky.sync());
  return { note: NOTES[did], url };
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
