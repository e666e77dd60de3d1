// A bundle of its own, shared by the action and the command: it needs the real HTTP client, which
// theirs leave out.
import { HttpClient } from '@actions/http-client';
import { fetch, type Response } from 'undici';

export { getOctokit } from '@actions/github';

/** Goes through the proxy that is set for the address, as Octokit does for the API. */
export function fetchWithoutToken(url: URL, signal: AbortSignal): Promise<Response> {
  return fetch(url, { signal, dispatcher: new HttpClient().getAgentDispatcher(url.href) });
}
