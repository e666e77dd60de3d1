import { setTimeout as sleep } from 'node:timers/promises';
import { digest } from '../base/digest.js';
import { Outdated, allPages, isRefusal, statusOf, type Api } from './api.js';

const ACTIONS_BOT = 'github-actions[bot]';
/** The longest that a job is expected to take from reading the comment to writing it. */
const SETTLE_MS = 3000;
const MOST_LOOKS = 10;
const FORMER_MARKER = /^.* commit=\w* -->/;

/** What we have to say, and how it goes together with what a comment says already. */
export interface Content {
  readonly failing: boolean;
  /** The body that holds ours and all that still counts of `bodies`. It begins with `start`. */
  merge(start: string, bodies: readonly string[]): Merged;
  noteLateWrite(): void;
}

export interface Merged {
  body: string;
  /** False when a newer run has taken over. */
  isOurs: boolean;
  /** Whether it matters if another job writes over it: it is shared, or holds or replaces a failure. */
  needsWatching: boolean;
  isFailing: boolean;
  /** Whether a report in it was made while a job was still running. */
  isRunning: boolean;
  /** Whether another body holds the same reports, however it words them. */
  isIn(body: string): boolean;
}

export interface Wanted {
  pr: number;
  /** The first is written. A comment that release 1.0.0 wrote with another is taken over. */
  keys: readonly [string, ...string[]];
  content: Content;
  /** What to do while nothing fails. */
  whenGreen: 'post' | 'update' | 'delete';
  /** Whether the pull request has gone on to another commit. */
  isOutdated: () => Promise<boolean>;
}

export interface Result {
  did: 'posted' | 'updated' | 'unchanged' | 'deleted' | 'superseded' | 'nothing';
  url?: string;
}

interface Comment {
  id: number;
  body?: string;
  html_url: string;
  user: { login: string } | null;
}

/**
 * Keeps one comment for a key. Every call looks before it writes, so it may be repeated after an error.
 *
 * The API has no upsert and no conditional update. So every writer merges all comments of the key
 * into the oldest, and looks again after a pause until nobody has written over it.
 */
export class StickyComment {
  private readonly starts: string[];
  private self?: string;
  private wrote?: 'posted' | 'updated';

  constructor(
    private readonly api: Api,
    private readonly wanted: Wanted,
  ) {
    this.starts = wanted.keys.map((key) => `<!-- status-action key=${digest(key)} `);
  }

  async sync(): Promise<Result> {
    const { content, whenGreen, isOutdated } = this.wanted;
    let expected: string | undefined;
    let isMissing = false;
    for (let look = 0; look < MOST_LOOKS; look++) {
      const comments = await this.findOurs();
      const [kept, ...extra] = comments;
      if (!kept) {
        if (!content.failing && whenGreen !== 'post') return { did: 'nothing' };
        // A newer run that passed has left no comment, and none would come to turn this one green.
        if (whenGreen !== 'post' && (await isOutdated())) return { did: 'superseded' };
        const posted = await this.post();
        const rivals = await this.findOurs().catch(() => []);
        if (rivals.every(({ id }) => id === posted.id)) {
          return { did: 'posted', url: posted.html_url };
        }
        continue;
      }

      const merged = this.merge(comments);
      if (whenGreen === 'delete' && merged.isOurs && !merged.isFailing && !merged.isRunning) {
        await this.remove(comments);
        return { did: 'deleted' };
      }
      const body = textOf(kept);
      isMissing = expected === undefined ? body !== merged.body.trim() : !merged.isIn(body);
      if (isMissing) await this.update(kept, merged);
      const isSettled = isMissing ? !merged.needsWatching : body === (expected ?? body);
      if (isSettled) {
        await this.remove(extra);
        return {
          did: merged.isOurs ? (this.wrote ?? 'unchanged') : 'superseded',
          url: kept.html_url,
        };
      }
      expected = isMissing ? this.merge(comments).body.trim() : body;
      // The random part spreads writers that keep meeting.
      await sleep(SETTLE_MS + Math.random() * look * 1000);
    }
    // A comment of its own cannot be written over, and the next writer merges it.
    const [kept] = isMissing && content.failing ? [await this.post()] : await this.findOurs();
    return { did: this.wrote ?? 'unchanged', url: kept?.html_url };
  }

  private merge(comments: readonly Comment[]): Merged {
    return this.wanted.content.merge(this.starts[0] ?? '', comments.map(textOf));
  }

  private async post(): Promise<Comment> {
    const { api, wanted } = this;
    const { body } = this.merge([]);
    const { data } = await api.rest.issues.createComment({
      ...api.call(),
      issue_number: wanted.pr,
      body,
    });
    this.self = data.user?.login;
    this.wrote = 'posted';
    return data;
  }

  private async update(comment: Comment, merged: Merged): Promise<void> {
    const { api, wanted } = this;
    const write = (body: string): Promise<unknown> =>
      api.rest.issues
        .updateComment({ ...api.call(), comment_id: comment.id, body })
        .catch((error: unknown) => {
          throw statusOf(error) === 404 ? new Outdated('the comment was deleted meanwhile') : error;
        });
    const start = performance.now();
    await write(merged.body);
    this.wrote ??= 'updated';
    if (merged.isFailing || performance.now() - start < SETTLE_MS) return;
    // A job that failed meanwhile has stopped looking, so a pass must not stand unqualified.
    wanted.content.noteLateWrite();
    await write(this.merge(await this.findOurs()).body);
  }

  private async remove(comments: readonly Comment[]): Promise<void> {
    const { api } = this;
    for (const { id } of comments) {
      await api.rest.issues
        .deleteComment({ ...api.call(), comment_id: id })
        .catch((error: unknown) => {
          if (statusOf(error) !== 404) throw error;
        });
    }
  }

  /** Oldest first. Anyone can paste a marker, so the author has to be the workflow's bot or the token's owner. */
  private async findOurs(): Promise<Comment[]> {
    const { api } = this;
    const all = await allPages<Comment>((paging) =>
      api.rest.issues.listComments({ ...api.call(), ...paging, issue_number: this.wanted.pr }),
    );
    const marked = all.filter(({ body = '' }) =>
      this.starts.some(
        (start, index) => body.startsWith(start) && (index === 0 || FORMER_MARKER.test(body)),
      ),
    );
    if (marked.some(({ user }) => user?.login !== ACTIONS_BOT)) this.self ??= await whoAmI(api);
    return marked
      .filter(({ user }) => user && [ACTIONS_BOT, this.self].includes(user.login))
      .sort((a, b) => a.id - b.id);
  }
}

function textOf({ body = '' }: Comment): string {
  return body.replaceAll('\r\n', '\n').trim();
}

async function whoAmI(api: Api): Promise<string> {
  try {
    return (await api.rest.users.getAuthenticated({ request: api.call().request })).data.login;
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  // An app's token is refused there, and has only GraphQL to ask.
  return api
    .graphql<{ viewer: { login: string } }>('{ viewer { login } }', { request: api.call().request })
    .then(({ viewer }) => viewer.login.replace(/(?:\[bot\])?$/, '[bot]'))
    .catch(() => ACTIONS_BOT);
}
