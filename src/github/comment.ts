import { setTimeout as sleep } from 'node:timers/promises';
import type { Api } from './api.js';
import { OwnComments } from './own-comments.js';
import type { Comment } from './requests.js';
import { LateWrite, SETTLE_MS, StaleRead, WriteWindow } from './write-window.js';

const MAX_READS = 10;

/** This job's report, and how to merge it with the reports of other jobs that share the comment. */
export interface CommentContent {
  readonly failing: boolean;
  /** Makes a body that begins with `start`, and holds our report and those in `bodies` that are still current. */
  merge(start: string, bodies: readonly string[]): MergedComment;
  /** From then on the content counts as failing, and each body warns that a failure may be missing. */
  noteLateWrite(): void;
}

export interface MergedComment {
  body: string;
  /** False when a newer run has taken over. */
  isOurs: boolean;
  /** Whether to check later that no job has overwritten it. That matters if it is shared, or holds or replaces a failure. */
  needsWatching: boolean;
  isFailing: boolean;
  /** Whether a report in it was made while a job was still running. */
  isRunning: boolean;
  /** Whether another body holds the same reports, even if it words them differently. */
  isIn(body: string): boolean;
}

export interface CommentOptions {
  pr: number;
  /** The first key is the one to write. The others find comments that release 1.0.0 posted. */
  keys: readonly [string, ...string[]];
  content: CommentContent;
  /** What to do while nothing fails. */
  whenGreen: 'post' | 'update' | 'delete';
  /** Whether the pull request has gone on to another commit. */
  isOutdated: () => Promise<boolean>;
}

export interface CommentResult {
  did: 'posted' | 'updated' | 'unchanged' | 'deleted' | 'superseded' | 'nothing';
  url?: string;
}

/** What state the comment is in, so that a warning about an error can say so. */
export type CommentProgress = 'nothing written' | 'written' | 'may hide a failure';

/**
 * Keeps one comment for a key.
 *
 * The API has no upsert and no conditional update. So every writer merges all comments of the key
 * into the oldest, and reads it again after a pause, until no other job has overwritten it. A job whose
 * write is too slow for the others to notice adds a warning to the comment.
 */
export class StickyComment {
  progress: CommentProgress = 'nothing written';
  private readonly comments: OwnComments;
  private readonly window = new WriteWindow();
  private wrote?: 'posted' | 'updated';
  /** The last write that was sent. It may have landed although its answer was an error. */
  private tried?: 'posted' | 'updated' | 'deleted';
  /** Whether an update still has to be checked after a pause, even if its answer was an error. */
  private needsRecheck = false;
  /** The body that we last read or wrote. */
  private expected?: string;
  private reads = 0;

  constructor(
    private readonly api: Api,
    private readonly options: CommentOptions,
  ) {
    this.comments = new OwnComments(api, options.pr, options.keys);
  }

  /** Whether the comment had to warn that a failure may be missing. */
  get wasLate(): boolean {
    return this.window.isLate;
  }

  async publish(): Promise<CommentResult> {
    try {
      return await this.api.retrying(() => this.writeWithFreshRead());
    } catch (error) {
      if (!(error instanceof LateWrite)) throw error;
    }
    // The late write may have replaced a failure with a pass. Add the warning at once, with fresh retries.
    this.options.content.noteLateWrite();
    this.progress = 'may hide a failure';
    this.reads = 0;
    try {
      return await this.api.retrying(() => this.writeWithFreshRead());
    } catch (error) {
      if (this.progress !== 'may hide a failure') throw error;
      // As a last resort, post a second comment. That needs no read, and the next job merges the two.
      return { did: 'posted', url: (await this.post()).html_url };
    }
  }

  /** It always reads before it writes, so it may be repeated after an error. */
  private async writeWithFreshRead(): Promise<CommentResult> {
    for (;;) {
      try {
        return await this.writeUntilStable();
      } catch (error) {
        if (!(error instanceof StaleRead)) throw error;
      }
    }
  }

  private async writeUntilStable(): Promise<CommentResult> {
    const { content, whenGreen, isOutdated } = this.options;
    let isMissing = false;
    for (; this.reads < MAX_READS; this.reads++) {
      this.window.open();
      const comments = await this.comments.list();
      const [kept, ...extra] = comments;
      if (!kept) {
        this.expected = undefined;
        if (!content.failing && whenGreen !== 'post') {
          return { did: this.tried === 'deleted' ? 'deleted' : 'nothing' };
        }
        // In these modes a newer run that passed has left no comment, so ours would stay red for good.
        if (whenGreen !== 'post' && !this.wasLate && (await isOutdated())) {
          return { did: 'superseded' };
        }
        const posted = await this.post();
        const listed = await this.api.retrying(() => this.comments.list()).catch(() => []);
        if (listed.every(({ id }) => id === posted.id)) {
          return { did: 'posted', url: posted.html_url };
        }
        continue;
      }

      const merged = this.merge(comments);
      if (whenGreen === 'delete' && merged.isOurs && !merged.isFailing && !merged.isRunning) {
        this.tried = 'deleted';
        await this.remove([...extra, kept]);
        return { did: 'deleted' };
      }
      const { expected } = this;
      const body = bodyOf(kept);
      isMissing = expected === undefined ? body !== merged.body.trim() : !merged.isIn(body);
      if (isMissing) await this.update(kept, merged);
      else if (this.wasLate) this.progress = 'written';
      if (!this.needsRecheck && (isMissing || body === (expected ?? body))) {
        await this.remove(extra);
        return { did: merged.isOurs ? this.did : 'superseded', url: kept.html_url };
      }
      this.expected = isMissing ? merged.body.trim() : body;
      // The random part keeps two jobs from colliding again and again.
      await sleep(SETTLE_MS + Math.random() * this.reads * 1000);
      this.needsRecheck = false;
    }
    // Other jobs keep overwriting our failure. A second comment is safe from them, and is merged later.
    const needsOwn = (isMissing && content.failing) || this.progress === 'may hide a failure';
    const [kept] = needsOwn ? [await this.post()] : await this.comments.list();
    return { did: this.did, url: kept?.html_url };
  }

  private get did(): CommentResult['did'] {
    return this.wrote ?? (this.tried === 'deleted' ? undefined : this.tried) ?? 'unchanged';
  }

  private merge(comments: readonly Comment[]): MergedComment {
    return this.options.content.merge(this.comments.start, comments.map(bodyOf));
  }

  /** A new comment overwrites nothing, so it does not matter how long this takes. */
  private async post(): Promise<Comment> {
    this.tried = 'posted';
    const comment = await this.comments.create(this.merge([]).body);
    this.wrote = 'posted';
    this.progress = 'written';
    return comment;
  }

  private update(comment: Comment, merged: MergedComment): Promise<void> {
    return this.window.write(comment.id, async () => {
      this.tried = 'updated';
      this.expected = undefined;
      this.needsRecheck = merged.needsWatching;
      await this.comments.update(comment, merged.body);
      this.wrote ??= 'updated';
      this.progress = 'written';
    });
  }

  private async remove(comments: readonly Comment[]): Promise<void> {
    for (const comment of comments) {
      await this.window.write(comment.id, () => this.comments.delete(comment));
    }
  }
}

function bodyOf({ body }: Comment): string {
  return (body ?? '').replaceAll('\r\n', '\n').trim();
}
