import { digest } from '../event/digest.js';
import type { Markdown } from '../render/markdown.js';
import { Outdated, allPages, isRefusal, statusOf, type Api } from './api.js';
import type { Run } from './run.js';

/** GitHub's limit, less room for the marker. */
export const COMMENT_LENGTH = 65_536 - 200;
const ACTIONS_BOT = 'github-actions[bot]';

export interface Wanted {
  pr: number;
  key: string;
  run: Run;
  markdown: Markdown;
  /** `update` never starts a comment. `failure` starts one only for the pull request's head. */
  when: 'always' | 'failure' | 'update';
}

export interface Result {
  did: 'posted' | 'updated' | 'unchanged' | 'superseded' | 'nothing';
  url?: string;
}

interface Comment {
  id: number;
  body?: string;
  html_url: string;
  user: { login: string } | null;
}

/** Keeps one comment for a key. Every call looks before it writes, so it may be repeated after a fault. */
export class StickyComment {
  private readonly marker: string;
  private readonly body: string;
  private self?: string;

  constructor(
    private readonly api: Api,
    private readonly wanted: Wanted,
  ) {
    const { id = 0, attempt = 1, commit = '' } = wanted.run;
    this.marker = `<!-- status-action key=${digest(wanted.key)} `;
    this.body = `${this.marker}run=${id} attempt=${attempt} commit=${commit} -->\n${wanted.markdown}`;
  }

  async sync(): Promise<Result> {
    const { api, wanted, body } = this;
    const found = await this.findOurs();
    if (found.length > 0) return this.converge(found);
    if (wanted.when === 'update') return { did: 'nothing' };
    // A newer run that passed has left no comment, and none would come to turn this one green.
    if (wanted.when === 'failure' && (await this.headHasMoved())) return { did: 'superseded' };

    const { data: posted } = await api.rest.issues.createComment({
      ...api.call(),
      issue_number: wanted.pr,
      body,
    });
    this.self = posted.user?.login;
    // The API has no upsert, so another writer may have posted at the same moment.
    const rivals = await this.findOurs().catch(() => []);
    if (rivals.every(({ id }) => id === posted.id)) return { did: 'posted', url: posted.html_url };
    return this.converge(rivals);
  }

  /** Every writer keeps the oldest comment, with the newest report in it, and deletes the rest. */
  private async converge(comments: Comment[]): Promise<Result> {
    const { api } = this;
    const [kept, ...extra] = comments.sort((a, b) => a.id - b.id) as [Comment, ...Comment[]];
    const body = comments.reduce(
      (newest, { body = '' }) => (isNewer(body, newest) ? body : newest),
      this.body,
    );
    const changed = body.trim() !== kept.body?.replaceAll('\r\n', '\n').trim();
    if (changed) {
      await api.rest.issues
        .updateComment({ ...api.call(), comment_id: kept.id, body })
        .catch((error: unknown) => {
          throw statusOf(error) === 404 ? new Outdated('the comment was deleted meanwhile') : error;
        });
    }
    for (const { id } of extra) {
      await api.rest.issues
        .deleteComment({ ...api.call(), comment_id: id })
        .catch((error: unknown) => {
          if (statusOf(error) !== 404) throw error;
        });
    }
    return {
      did: body !== this.body ? 'superseded' : changed ? 'updated' : 'unchanged',
      url: kept.html_url,
    };
  }

  /** Anyone can paste a marker, so the author has to be the workflow's bot or the token's owner. */
  private async findOurs(): Promise<Comment[]> {
    const { api } = this;
    const all = await allPages<Comment>((paging) =>
      api.rest.issues.listComments({ ...api.call(), ...paging, issue_number: this.wanted.pr }),
    );
    const marked = all.filter(({ body }) => body?.startsWith(this.marker));
    if (marked.some(({ user }) => user?.login !== ACTIONS_BOT)) this.self ??= await this.whoAmI();
    return marked.filter(({ user }) => user && [ACTIONS_BOT, this.self].includes(user.login));
  }

  private async whoAmI(): Promise<string> {
    const { api } = this;
    try {
      return (await api.rest.users.getAuthenticated({ request: api.call().request })).data.login;
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    // An app's token is refused there, and has only GraphQL to ask.
    return api
      .graphql<{ viewer: { login: string } }>('{ viewer { login } }', {
        request: api.call().request,
      })
      .then(({ viewer }) => viewer.login.replace(/(?:\[bot\])?$/, '[bot]'))
      .catch(() => ACTIONS_BOT);
  }

  private async headHasMoved(): Promise<boolean> {
    const { api } = this;
    const { pr, run } = this.wanted;
    if (!run.isAboutHead) return false;
    return api.rest.pulls.get({ ...api.call(), pull_number: pr }).then(
      ({ data }) => data.head.sha !== run.commit,
      () => false,
    );
  }
}

/** Whether a comment reports on a later commit, or a later attempt, than another. Run ids only rise. */
function isNewer(body: string, other: string): boolean {
  const [a, b] = [body, other].map((text) =>
    /^[^\n]* run=(\d+) attempt=(\d+) commit=(\w*)/.exec(text),
  );
  if (!a || !b || b[1] === '0') return false;
  return a[1] === b[1] ? Number(a[2]) > Number(b[2]) : Number(a[1]) > Number(b[1]) && a[3] !== b[3];
}
