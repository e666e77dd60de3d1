// A bundle of its own, shared by the action and the command: it needs the real HTTP client, which
// theirs leave out.
export { getOctokit } from '@actions/github';
