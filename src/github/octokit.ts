// The API's client. It is a bundle of its own, with undici and zod, which the action and the command
// share and load only for a request.
import { getOctokit } from '@actions/github';
import { errorOf, parseAnswer } from './answers.js';
import { ApiError } from './errors.js';
import { REQUESTS, type DataOf, type ParametersOf, type RequestName } from './requests.js';
import { send, type Reply, type Sending } from './send.js';

export interface ClientOptions {
  env: NodeJS.ProcessEnv;
  baseUrl: string;
  token: string;
  repository: string;
  requestMs: number;
}

const LOG_ROUTE = 'GET /repos/{owner}/{repo}/actions/jobs/{job_id}/logs';

/** Its methods fail only with an `ApiError`. */
export class Client {
  /** How many have been made. */
  requests = 0;

  /** Octokit spells the requests. We send them, since it takes any body of a 200 for data. */
  private readonly octokit: ReturnType<typeof getOctokit>;

  constructor(private readonly options: ClientOptions) {
    this.octokit = getOctokit(options.token);
  }

  async request<Name extends RequestName>(
    name: Name,
    parameters: ParametersOf<Name>,
  ): Promise<{ data: DataOf<Name>; hasNextPage: boolean }> {
    const [route, schema] = REQUESTS[name];
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), this.options.requestMs);
    try {
      const reply = await this.send({ ...this.describe(route, parameters), signal: abort.signal });
      return {
        data: (await parseAnswer(reply, schema)) as DataOf<Name>,
        hasNextPage: reply.headers.get('link')?.includes('rel="next"') ?? false,
      };
    } finally {
      clearTimeout(timer);
      abort.abort();
    }
  }

  /**
   * The reply that should hold a job's log. The caller aborts `signal` when it has done with it.
   * The redirect is followed by hand, so that the token stays with the API.
   */
  async openLog(jobId: number, signal: AbortSignal): Promise<Reply> {
    const asking = this.describe(LOG_ROUTE, { job_id: jobId });
    const redirect = await this.send({ ...asking, redirect: 'manual', signal });
    if (redirect.status === 200) return redirect;
    const url = webUrl(redirect.headers.get('location') ?? '');
    if (redirect.status >= 400 || !url) throw await errorOf(redirect);

    const reply = await this.send({ url, peer: "GitHub's log server", signal });
    const { status, sender } = reply;
    if (status === 200) return reply;
    // Any other refusal here is about the signed address, and not about the token.
    const facts = status === 404 ? { status } : { isTemporary: true };
    throw new ApiError(`${sender} answered ${status}.`, facts);
  }

  private send(sending: Sending): Promise<Reply> {
    this.requests++;
    return send(sending, this.options.env);
  }

  private describe(route: string, parameters: object): Omit<Sending, 'signal'> {
    const { baseUrl, token, repository } = this.options;
    if (!webUrl(baseUrl)) throw new ApiError('GITHUB_API_URL is not an http:// or https:// URL.');
    const [owner, repo] = repository.split('/');
    const { method, url, headers, body } = this.octokit.request.endpoint(route, {
      ...parameters,
      ...(route.includes('{repo}') && { owner, repo }),
      // On Enterprise Server, GraphQL is beside the REST API and not below it.
      baseUrl: route.endsWith('/graphql') ? baseUrl.replace(/\/api\/v3$/, '/api') : baseUrl,
      headers: { authorization: `token ${token}` },
    }) as { method: string; url: string; headers: Record<string, string>; body?: unknown };
    const json = body === undefined ? undefined : JSON.stringify(body);
    return { url: new URL(url), method, headers, body: json, peer: 'GitHub' };
  }
}

function webUrl(text: string): URL | undefined {
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
}
