import { reaches } from '../event/tally.js';
import { PATIENCE, connect, explain, persist } from '../github/api.js';
import { COMMENT_LENGTH, StickyComment, type Result } from '../github/comment.js';
import { findPullRequest, pullRequestInEvent } from '../github/pull-request.js';
import type { Run } from '../github/run.js';
import { fitMarkdown } from '../report/fit.js';
import type { Report } from '../report/model.js';
import type { Session } from '../session/session.js';

const NOTES: Record<Result['did'], string> = {
  posted: 'Posted the comment',
  updated: 'Updated the comment',
  unchanged: 'The comment is up to date',
  superseded: 'Left the comment alone, since a newer run has taken over',
  nothing: 'Nothing failed, so no comment was posted',
};

/** Returns the comment's address. No fault of the API costs more than a warning. */
export async function comment(
  session: Session,
  report: Report,
  run: Run,
): Promise<string | undefined> {
  const { settings, host } = session;
  const token = settings['github-token'] ?? (host.env.GITHUB_TOKEN || host.env.GH_TOKEN);
  const markdown = fitMarkdown(report, {
    room: COMMENT_LENGTH,
    size: (text) => text.length,
    timeline: false,
  });
  if (!token || !run.repository || !markdown) {
    const lack = token
      ? 'GITHUB_REPOSITORY is not set'
      : 'there is no token. Set github-token, or GITHUB_TOKEN for the command';
    session.tell('warning', `No comment was posted: ${lack}.`);
    return undefined;
  }
  const failed =
    ['err', 'empty'].includes(report.status) || reaches(report.counts, settings['fail-on']);
  const when = settings.comment === 'always' ? 'always' : failed ? 'failure' : 'update';
  const patiently = <T>(work: () => Promise<T>): Promise<T> =>
    persist(work, PATIENCE, () => host.now());

  try {
    const api = await connect(host.env, token, run.repository, PATIENCE);
    const pr =
      settings.pr ?? pullRequestInEvent(run) ?? (await patiently(() => findPullRequest(api, run)));
    if (pr === undefined) {
      session.tell(
        'note',
        'No comment was posted: no open pull request has this commit as its head.',
      );
      return undefined;
    }
    const key = settings['comment-key'] ?? run.workflow ?? '';
    const about = settings.pr === undefined ? run : { ...run, isAboutHead: false };
    const sticky = new StickyComment(api, { pr, key, run: about, markdown, when });
    const { did, url } = await patiently(() => sticky.sync());
    session.tell('note', url ? `${NOTES[did]}: ${url}` : `${NOTES[did]}.`);
    return url && session.redactor.fault(url);
  } catch (error) {
    session.tell('warning', `No comment was posted: ${explain(error)}`);
    return undefined;
  }
}
