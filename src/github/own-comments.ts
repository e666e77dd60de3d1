import { digest } from '../base/digest.js';
import { allPages, type Api } from './api.js';
import { ApiError, errorDetails, isRefusal } from './errors.js';
import type { Comment } from './requests.js';

const ACTIONS_BOT = 'github-actions[bot]';
const RELEASE_1_0_MARKER = /^.* commit=\w* -->/;

/** Our comments on one pull request. A hidden marker at the start of each holds a digest of its key. */
export class OwnComments {
  /** How a comment with the first key begins. */
  readonly start: string;
  private readonly formerStarts: string[];
  private ownLogin?: string;

  constructor(
    private readonly api: Api,
    private readonly pr: number,
    [key, ...formerKeys]: readonly [string, ...string[]],
  ) {
    const startOf = (each: string): string => `<!-- status-action key=${digest(each)} `;
    this.start = startOf(key);
    this.formerStarts = formerKeys.map(startOf);
  }

  /** Oldest first. Anyone can paste a marker, so the author has to be the workflow's bot or the token's owner. */
  async list(): Promise<Comment[]> {
    const { api } = this;
    const all = await allPages((paging) =>
      api.request('listComments', { ...paging, issue_number: this.pr }),
    );
    const marked = all.filter(({ body }) => this.isMarked(body ?? ''));
    if (marked.some(({ user }) => user?.login !== ACTIONS_BOT)) {
      this.ownLogin ??= await fetchOwnLogin(api);
    }
    return marked
      .filter(({ user }) => user && [ACTIONS_BOT, this.ownLogin].includes(user.login))
      .sort((a, b) => a.id - b.id);
  }

  async create(body: string): Promise<Comment> {
    const { data } = await this.api.request('createComment', { issue_number: this.pr, body });
    this.ownLogin = data.user?.login;
    return data;
  }

  async update({ id }: Comment, body: string): Promise<void> {
    try {
      await this.api.request('updateComment', { comment_id: id, body });
    } catch (error) {
      if (errorDetails(error).status !== 404) throw error;
      throw new ApiError('The comment was deleted meanwhile.', { isTemporary: true });
    }
  }

  async delete({ id }: Comment): Promise<void> {
    try {
      await this.api.request('deleteComment', { comment_id: id });
    } catch (error) {
      if (errorDetails(error).status !== 404) throw error;
    }
  }

  private isMarked(body: string): boolean {
    return (
      body.startsWith(this.start) ||
      (RELEASE_1_0_MARKER.test(body) && this.formerStarts.some((start) => body.startsWith(start)))
    );
  }
}

async function fetchOwnLogin(api: Api): Promise<string> {
  try {
    return (await api.request('getUser', {})).data.login;
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  // That request refuses an app's token, which can get its login only from GraphQL.
  try {
    const answer = (await api.request('getViewer', { query: '{ viewer { login } }' })).data;
    if ('data' in answer) return answer.data.viewer.login.replace(/(?:\[bot\])?$/, '[bot]');
  } catch (error) {
    // If we guessed after a temporary error, we might miss our comment and post a second one.
    if (errorDetails(error).isTemporary) throw error;
  }
  return ACTIONS_BOT;
}
