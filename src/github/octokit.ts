// The API's client. It is a bundle of its own, with undici and zod, which the action and the command
// share and load only for a request.
import { stringifyJson } from '../base/json.js';
import { getOctokit } from '@actions/github';
import { readError, parseAnswer } from './answers.js';
import { ApiError } from './errors.js';
import { REQUESTS, type DataOf, type ParametersOf, type RequestName } from './requests.js';
import { send, type Reply, type Request } from './send.js';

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
  /** How many requests have been made. */
  requests = 0;

  /** Octokit builds the requests, but we send them. It would take any body of a 200 for data, even a web page. */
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
      const reply = await this.send({
        ...this.buildRequest(route, parameters),
        signal: abort.signal,
      });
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
   * Starts the download of a job's log. The caller must abort `signal` when it has finished reading.
   * The redirect is followed by hand, so that the token is not sent to the log server.
   */
  async openLog(jobId: number, signal: AbortSignal): Promise<Reply> {
    const request = this.buildRequest(LOG_ROUTE, { job_id: jobId });
    const redirect = await this.send({ ...request, redirect: 'manual', signal });
    if (redirect.status === 200) return redirect;
    const url = parseWebUrl(redirect.headers.get('location') ?? '');
    if (redirect.status >= 400 || !url) throw await readError(redirect);

    const reply = await this.send({ url, serverName: "GitHub's log server", signal });
    const { status, sender } = reply;
    if (status === 200) return reply;
    // Only a 404 keeps its status. A 403 here is about the signed URL, and must not be blamed on the token.
    const details = status === 404 ? { status } : { isTemporary: true };
    throw new ApiError(`${sender} answered ${status}.`, details);
  }

  private send(request: Request): Promise<Reply> {
    this.requests++;
    return send(request, this.options.env);
  }

  private buildRequest(route: string, parameters: object): Omit<Request, 'signal'> {
    const { baseUrl, token, repository } = this.options;
    if (!parseWebUrl(baseUrl)) {
      throw new ApiError('GITHUB_API_URL is not an http:// or https:// URL.');
    }
    const [owner, repo] = repository.split('/');
    const { method, url, headers, body } = this.octokit.request.endpoint(route, {
      ...parameters,
      ...(route.includes('{repo}') && { owner, repo }),
      // On Enterprise Server, GraphQL is beside the REST API and not below it.
      baseUrl: route.endsWith('/graphql') ? baseUrl.replace(/\/api\/v3$/, '/api') : baseUrl,
      headers: { authorization: `token ${token}` },
    }) as { method: string; url: string; headers: Record<string, string>; body?: unknown };
    const json = body === undefined ? undefined : stringifyJson(body);
    return { url: new URL(url), method, headers, body: json, serverName: 'GitHub' };
  }
}

function parseWebUrl(text: string): URL | undefined {
  return /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
}
