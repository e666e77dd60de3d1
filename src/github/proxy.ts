import { checkBypass } from '@actions/http-client/lib/proxy.js';
import { ApiError } from './errors.js';

export interface HttpProxy {
  /** Without the user and the password. */
  url: URL;
  /** For messages: its address, and the variable that names it. */
  label: string;
  /** The value of `Proxy-Authorization`. */
  authorization?: string;
}

/** The last `@` ends the password, so that the password may hold any character without escaping. */
const PROXY_URL = /^(?:(https?):\/+|([a-z][a-z\d+.-]*):\/\/)?(?:(.*)@)?(.*)$/is;

/** The proxy that the environment sets for an address. Throws if there is one that we cannot use. */
export function proxyFor(target: URL, env: NodeJS.ProcessEnv): HttpProxy | undefined {
  const lowerCase = target.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  const variable = [lowerCase, lowerCase.toUpperCase()].find((name) => env[name]?.trim());
  // The toolkit decides about loopback and `no_proxy`, so that we behave like other actions.
  if (!variable || checkBypass(target)) return undefined;

  const [, scheme = 'http', otherScheme, login, address = ''] =
    PROXY_URL.exec(env[variable]?.trim() ?? '') ?? [];
  const url = URL.canParse(`${scheme}://${address}`) && new URL(`${scheme}://${address}`);
  if (!url || otherScheme) {
    // In an address that cannot be parsed, what follows a colon may be a password.
    const host = url ? url.host : /^[\w.-]*/.exec(address)?.[0];
    const reason = otherScheme
      ? `${otherScheme}:// is not supported. Use an http:// or https:// proxy.`
      : 'its address is not valid. Write it as http://user:password@host:port.';
    throw new ApiError(
      `The proxy ${host ? `${host} ` : ''}in ${variable} cannot be used: ${reason}`,
    );
  }
  return {
    url,
    label: `${url.host} in ${variable}`,
    authorization: login ? basicAuthorization(login) : undefined,
  };
}

/** As in curl, `%40` is decoded, and a `%` that begins no such code stands for itself. */
function basicAuthorization(login: string): string {
  const bytes = Buffer.from(login.includes(':') ? login : `${login}:`).toString('latin1');
  const decoded = bytes.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return `Basic ${Buffer.from(decoded, 'latin1').toString('base64')}`;
}
