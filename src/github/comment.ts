import { setTimeout as sleep } from 'node:timers/promises';
import type { Api } from './api.js';
import { OwnComments } from './own-comments.js';
import type { Comment } from './requests.js';
import { LateWrite, SETTLE_MS, StaleRead, WriteWindow } from './write-window.js';

const MOST_LOOKS = 10;

/** What we have to say, and how it goes together with what a comment says already. */
export interface Content {
  readonly failing: boolean;
  /** The body that holds ours and all that still counts of `bodies`. It begins with `start`. */
  merge(start: string, bodies: readonly string[]): Merged;
  /** From now on it counts as failing, and each body says that a failure may be missing. */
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

/** How far the work has come, for the message about an error. */
export type Progress = 'nothing written' | 'written' | 'may hide a failure';

/**
 * Keeps one comment for a key.
 *
 * The API has no upsert and no conditional update. So every writer merges all comments of the key
 * into the oldest, and looks again after a pause until nobody has written over it. A writer that is
 * too slow for the others to notice says so in the comment.
 */
export class StickyComment {
  progress: Progress = 'nothing written';
  private readonly comments: OwnComments;
  private readonly window = new WriteWindow();
  private wrote?: 'posted' | 'updated';
  /** The last write that was sent. It may have landed although its answer was an error. */
  private tried?: 'posted' | 'updated' | 'deleted';
  /** Whether an update has to be looked at again after a pause, even if its answer was an error. */
  private isUnwatched = false;
  /** The body that the last look found or wrote. */
  private expected?: string;
  private looks = 0;

  constructor(
    private readonly api: Api,
    private readonly wanted: Wanted,
  ) {
    this.comments = new OwnComments(api, wanted.pr, wanted.keys);
  }

  /** Whether the comment had to say that it may lack a failure. */
  get isLate(): boolean {
    return this.window.isLate;
  }

  async publish(): Promise<Result> {
    try {
      return await this.api.retrying(() => this.sync());
    } catch (error) {
      if (!(error instanceof LateWrite)) throw error;
    }
    // The comment may look green now, so this starts at once and has tries of its own.
    this.wanted.content.noteLateWrite();
    this.progress = 'may hide a failure';
    this.looks = 0;
    try {
      return await this.api.retrying(() => this.sync());
    } catch (error) {
      if (this.progress !== 'may hide a failure') throw error;
      // A new comment needs no read, and the next writer merges it.
      return { did: 'posted', url: (await this.post()).html_url };
    }
  }

  /** Looks before it writes, so it may be repeated after an error. */
  private async sync(): Promise<Result> {
    for (;;) {
      try {
        return await this.converge();
      } catch (error) {
        if (!(error instanceof StaleRead)) throw error;
      }
    }
  }

  private async converge(): Promise<Result> {
    const { content, whenGreen, isOutdated } = this.wanted;
    let isMissing = false;
    for (; this.looks < MOST_LOOKS; this.looks++) {
      this.window.open();
      const comments = await this.comments.list();
      const [kept, ...extra] = comments;
      if (!kept) {
        this.expected = undefined;
        if (!content.failing && whenGreen !== 'post') {
          return { did: this.tried === 'deleted' ? 'deleted' : 'nothing' };
        }
        // A newer run that passed has left no comment, and none would come to turn this one green.
        if (whenGreen !== 'post' && !this.isLate && (await isOutdated())) {
          return { did: 'superseded' };
        }
        const posted = await this.post();
        const rivals = await this.api.retrying(() => this.comments.list()).catch(() => []);
        if (rivals.every(({ id }) => id === posted.id)) {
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
      const body = textOf(kept);
      isMissing = expected === undefined ? body !== merged.body.trim() : !merged.isIn(body);
      if (isMissing) await this.update(kept, merged);
      else if (this.isLate) this.progress = 'written';
      if (!this.isUnwatched && (isMissing || body === (expected ?? body))) {
        await this.remove(extra);
        return { did: merged.isOurs ? this.did : 'superseded', url: kept.html_url };
      }
      this.expected = isMissing ? merged.body.trim() : body;
      // The random part spreads writers that keep meeting.
      await sleep(SETTLE_MS + Math.random() * this.looks * 1000);
      this.isUnwatched = false;
    }
    // A comment of its own cannot be written over, and the next writer merges it.
    const needsOwn = (isMissing && content.failing) || this.progress === 'may hide a failure';
    const [kept] = needsOwn ? [await this.post()] : await this.comments.list();
    return { did: this.did, url: kept?.html_url };
  }

  private get did(): Result['did'] {
    return this.wrote ?? (this.tried === 'deleted' ? undefined : this.tried) ?? 'unchanged';
  }

  private merge(comments: readonly Comment[]): Merged {
    return this.wanted.content.merge(this.comments.start, comments.map(textOf));
  }

  /** A new comment overwrites nothing, so its time does not matter. */
  private async post(): Promise<Comment> {
    this.tried = 'posted';
    const comment = await this.comments.create(this.merge([]).body);
    this.wrote = 'posted';
    this.progress = 'written';
    return comment;
  }

  private update(comment: Comment, merged: Merged): Promise<void> {
    return this.window.write(comment.id, async () => {
      this.tried = 'updated';
      this.expected = undefined;
      this.isUnwatched = merged.needsWatching;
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

function textOf({ body }: Comment): string {
  return (body ?? '').replaceAll('\r\n', '\n').trim();
}
