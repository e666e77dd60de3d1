import { matchEnd, matchAt } from '../match.js';
import { looksRandom } from '../random.js';
import type { Rule } from './rule.js';

/** A token format that is recognised by its vendor's prefix. The tests have a sample of each. */
interface Token {
  /** Separated by spaces. */
  prefixes: string;
  /** A pattern for what follows. Only its last part may be unbounded, which keeps it linear. */
  rest: string;
  /** A pattern for a part of the token that comes before the prefix. */
  before?: string;
  /** The token must start a word. For a prefix that can occur by chance in a word or in base64. */
  alone?: true;
  /** The token must look random. For a format that a name in source code could also have. */
  random?: true;
}

const HEX = '[a-fA-F0-9]';
const ALNUM = '[A-Za-z0-9]';
const UPPER = '[A-Z0-9]';
const URL_SAFE = '[\\w-]';
const DOTTED = '[\\w.-]';
const BASE64 = '[A-Za-z0-9+/=]';
const ANY_BASE64 = '[\\w+/=-]';
const DIGITS = '0123456789';
const END = '(?![\\w+])';
/** The start of a word, also after an escape such as `\n` or `%20`. */
const START = '(?<=^|[^A-Za-z0-9+]|\\\\[nrt]|%[0-9A-F]{2})';

/** Like `{n,}`, which would use stack space for each character. */
const atLeast = (count: number, alphabet: string): string => `${alphabet}{${count}}${alphabet}*`;
/** Lists a prefix with each of `chars` in place of its `?`, to make it long enough to be a hint. */
const expand = (prefix: string, chars: string): string =>
  Array.from(chars, (char) => prefix.replace('?', char)).join(' ');

// prettier-ignore
export const TOKENS: Record<string, Token> = {
  '1Password secret key': { prefixes: 'A3-', rest: `${UPPER}{6}-${UPPER}{6}-?${UPPER}{5}(?:-${UPPER}{5}){3}`, alone: true },
  '1Password service account': { prefixes: 'ops_eyJ', rest: atLeast(100, ANY_BASE64) },
  Adobe: { prefixes: 'p8e-', rest: atLeast(32, URL_SAFE), alone: true },
  age: { prefixes: 'AGE-SECRET-KEY-1', rest: atLeast(50, UPPER) },
  Airtable: { prefixes: 'pat', rest: `${ALNUM}{14}\\.${atLeast(64, HEX)}` },
  'Alibaba Cloud': { prefixes: 'LTAI', rest: `${ALNUM}{12,20}${END}`, alone: true },
  Artifactory: { prefixes: 'AKCp cmVmd', rest: `${ALNUM}{59,69}${END}`, alone: true },
  Atlassian: { prefixes: 'ATATT3 ATCTT3', rest: atLeast(100, ANY_BASE64) },
  Authress: { prefixes: '.acc_ .acc-', before: `(?:sc|ext|scauth|authress)_${ALNUM}{5,30}\\.${ALNUM}{4,6}`, rest: `${URL_SAFE}{10,32}\\.${atLeast(30, ANY_BASE64)}` },
  'AWS access key': { prefixes: 'AKIA ASIA ABIA ACCA', rest: `${UPPER}{16}\\b`, alone: true },
  'AWS access key, old': { prefixes: 'A3T', rest: `${UPPER}{17}\\b`, alone: true },
  'AWS Bedrock': { prefixes: 'ABSK', rest: `${BASE64}{109,272}(?!${BASE64})`, alone: true },
  'AWS Bedrock, short-lived': { prefixes: 'bedrock-api-key-YmVk', rest: atLeast(24, BASE64) },
  'AWS session': { prefixes: 'IQoJb3JpZ2lu FwoGZXIvYXdz', rest: atLeast(100, '[\\w+/=%]') },
  'Azure AD client secret': { prefixes: expand('?Q~', DIGITS), before: '[\\w.~-]{3}', rest: atLeast(30, '[\\w.~-]') },
  'Azure DevOps': { prefixes: 'JQQJ99', before: `${ALNUM}{32,52}`, rest: atLeast(20, ALNUM) },
  Bitbucket: { prefixes: 'ATBB', rest: `${ALNUM}{32}${END}`, alone: true },
  Brevo: { prefixes: 'xkeysib- xsmtpsib-', rest: atLeast(64, URL_SAFE) },
  Buildkite: { prefixes: 'bkua_', rest: atLeast(40, ALNUM) },
  CircleCI: { prefixes: 'CCIPAT_ CCIPRJ_', rest: atLeast(40, '\\w') },
  ClickHouse: { prefixes: '4b1d', rest: `(?!${HEX}{38})${ALNUM}{38}${END}`, alone: true },
  Clojars: { prefixes: 'CLOJARS_', rest: atLeast(60, ALNUM) },
  Cloudflare: { prefixes: 'cfat_ cfut_ cfk_', rest: atLeast(48, ALNUM) },
  'Cloudflare origin CA': { prefixes: 'v1.0-', rest: `${HEX}{24}-${atLeast(100, HEX)}` },
  Contentful: { prefixes: 'CFPAT-', rest: atLeast(40, URL_SAFE) },
  'crates.io': { prefixes: 'cio', rest: `${ALNUM}{32}${END}`, alone: true, random: true },
  Databricks: { prefixes: 'dapi', rest: `${HEX}{32}(?:-\\d)?${END}`, alone: true },
  'Defined Networking': { prefixes: 'dnkey-', rest: atLeast(70, ANY_BASE64) },
  DigitalOcean: { prefixes: 'doo_v1_ dop_v1_ dor_v1_', rest: atLeast(64, HEX) },
  'Discord webhook': { prefixes: 'discord.com/api/webhooks/ discordapp.com/api/webhooks/', rest: atLeast(30, '[\\w/-]') },
  'Docker Hub': { prefixes: 'dckr_pat_ dckr_oat_', rest: atLeast(20, URL_SAFE) },
  Doppler: { prefixes: 'dp.pt. dp.st. dp.sa. dp.ct.', rest: `(?:${URL_SAFE}{1,35}\\.)?${atLeast(40, ALNUM)}` },
  Duffel: { prefixes: 'duffel_test_ duffel_live_', rest: atLeast(43, ANY_BASE64) },
  Dynatrace: { prefixes: 'dt0c01. dt0s01. dt0s02. dt0s16.', rest: `${ALNUM}{8,24}\\.${atLeast(64, ALNUM)}` },
  EasyPost: { prefixes: 'EZAK EZTK', rest: `${ALNUM}{54}${END}`, alone: true },
  Facebook: { prefixes: 'EAAM EAAC', rest: `(?!${ALNUM}{0,96}AAAA)${ALNUM}{100,400}(?!${BASE64})`, alone: true },
  'Facebook app': { prefixes: DIGITS.split('').map((digit) => expand(`${digit}?|`, DIGITS)).join(' '), alone: true, before: '\\d{13,14}', rest: `${URL_SAFE}{27,40}(?![\\w|-])`, random: true },
  Figma: { prefixes: 'figd_', rest: atLeast(40, URL_SAFE) },
  Flutterwave: { prefixes: 'FLWSECK_TEST- FLWSECK-', rest: atLeast(12, URL_SAFE) },
  'Fly.io': { prefixes: 'fm1a_ fm1r_ fm2_', rest: atLeast(100, BASE64), alone: true },
  'Fly.io, personal': { prefixes: 'fo1_', rest: atLeast(43, URL_SAFE), alone: true },
  'Frame.io': { prefixes: 'fio-u-', rest: atLeast(64, ANY_BASE64) },
  GitHub: { prefixes: 'ghp_ gho_ ghu_ ghs_ ghr_', rest: atLeast(30, ALNUM) },
  'GitHub app': { prefixes: 'ghs_', rest: `\\d{1,12}_${atLeast(20, DOTTED)}` },
  'GitHub, fine-grained': { prefixes: 'github_pat_', rest: atLeast(30, '\\w') },
  GitLab: { prefixes: 'glpat- gldt- glrt- glrtr- glptt- glcbt- glffct- glft- glimt- glagent- gloas- glsoat- glwt- GR1348941', rest: atLeast(20, DOTTED) },
  'GitLab session': { prefixes: '_gitlab_session=', rest: atLeast(32, ALNUM) },
  'Google API key': { prefixes: 'AIza', rest: atLeast(35, URL_SAFE) },
  'Google client secret': { prefixes: 'GOCSPX-', rest: atLeast(20, URL_SAFE) },
  'Google OAuth': { prefixes: 'ya29.', rest: atLeast(20, DOTTED) },
  'Grafana Cloud': { prefixes: 'glc_', rest: atLeast(32, BASE64), alone: true },
  'Grafana key': { prefixes: 'eyJrIjoi', rest: atLeast(60, BASE64) },
  'Grafana service account': { prefixes: 'glsa_', rest: atLeast(32, '\\w') },
  Groq: { prefixes: 'gsk_', rest: atLeast(48, ALNUM) },
  Harness: { prefixes: 'pat. sat.', rest: `${URL_SAFE}{22}\\.${ALNUM}{24}\\.${atLeast(20, ALNUM)}` },
  Heroku: { prefixes: 'HRKU-', rest: atLeast(36, URL_SAFE) },
  'Hugging Face': { prefixes: 'hf_ api_org_', rest: atLeast(34, ALNUM), alone: true },
  Infracost: { prefixes: 'ico-', rest: `${ALNUM}{32}(?![\\w-]|\\.\\w)`, alone: true },
  'Intra 42': { prefixes: 's-s4t2ud- s-s4t2af-', rest: atLeast(64, HEX) },
  Linear: { prefixes: 'lin_api_ lin_oauth_', rest: atLeast(32, ALNUM) },
  MaxMind: { prefixes: '_mmk', before: `${ALNUM}{6}_${ALNUM}{29}`, rest: END },
  Mailchimp: { prefixes: expand('-us?', '123456789'), alone: true, before: `${HEX}{32}`, rest: `\\d?(?![\\w-])` },
  Netlify: { prefixes: 'nfp_', rest: atLeast(36, ALNUM), alone: true },
  'New Relic': { prefixes: 'NRAK- NRII- NRIQ- NRAA-', rest: atLeast(27, URL_SAFE) },
  Notion: { prefixes: 'ntn_', rest: `\\d{11}${atLeast(32, ALNUM)}` },
  npm: { prefixes: 'npm_', rest: atLeast(36, ALNUM) },
  NuGet: { prefixes: 'oy2', rest: `[a-z0-9]{43}${END}`, alone: true },
  'Octopus Deploy': { prefixes: 'API-', rest: `${UPPER}{26,32}${END}`, alone: true },
  OpenAI: { prefixes: 'sk-', rest: atLeast(40, ALNUM), alone: true },
  'OpenAI, Anthropic and OpenRouter': { prefixes: 'sk-proj- sk-svcacct- sk-admin- sk-ant- sk-or-v1-', rest: atLeast(30, URL_SAFE), alone: true },
  OpenShift: { prefixes: 'sha256~', rest: atLeast(43, URL_SAFE) },
  Perplexity: { prefixes: 'pplx-', rest: atLeast(48, ALNUM) },
  PlanetScale: { prefixes: 'pscale_tkn_ pscale_oauth_ pscale_pw_', rest: atLeast(32, '[\\w.=-]') },
  Postman: { prefixes: 'PMAK-', rest: `${HEX}{24}-${atLeast(34, HEX)}` },
  Prefect: { prefixes: 'pnu_ pnb_', rest: atLeast(36, ALNUM), alone: true },
  Pulumi: { prefixes: 'pul-', rest: atLeast(40, HEX), alone: true },
  PyPI: { prefixes: 'pypi-AgE', rest: atLeast(40, URL_SAFE) },
  ReadMe: { prefixes: 'rdme_', rest: atLeast(70, ALNUM) },
  RubyGems: { prefixes: 'rubygems_', rest: atLeast(48, HEX) },
  Scalingo: { prefixes: 'tk-us-', rest: atLeast(48, URL_SAFE), alone: true },
  SendGrid: { prefixes: 'SG.', rest: `${URL_SAFE}{20,24}\\.${atLeast(30, URL_SAFE)}` },
  'SendGrid, by length': { prefixes: 'SG.', rest: '[\\w.=-]{66}(?![\\w.=-])', alone: true, random: true },
  Sentry: { prefixes: 'sntrys_ sntryu_ sntrya_ sntryi_', rest: atLeast(60, ANY_BASE64) },
  SettleMint: { prefixes: 'sm_aat_ sm_pat_ sm_sat_', rest: atLeast(16, ALNUM), alone: true },
  Shippo: { prefixes: 'shippo_live_ shippo_test_', rest: atLeast(40, HEX) },
  Shopify: { prefixes: 'shpat_ shpca_ shppa_ shpss_', rest: atLeast(32, ALNUM) },
  Slack: { prefixes: 'xoxa- xoxb- xoxc- xoxe- xoxo- xoxp- xoxr- xoxs- xapp-', before: '(?:xoxe\\.)?', rest: atLeast(10, '[A-Za-z0-9-]') },
  'Slack webhook': { prefixes: 'hooks.slack.com/', rest: `(?:services|workflows|triggers)/${atLeast(20, '[\\w/+]')}` },
  Sonar: { prefixes: 'squ_ sqp_ sqa_', rest: atLeast(40, ALNUM), alone: true },
  Sourcegraph: { prefixes: 'sgp_', rest: `(?:${ALNUM}{5,16}_)?${atLeast(40, HEX)}` },
  Square: { prefixes: 'EAAA', rest: `(?!${URL_SAFE}{0,57}AAA)${URL_SAFE}{22,60}(?!${ANY_BASE64})`, alone: true, random: true },
  'Square, OAuth': { prefixes: 'sq0atp- sq0csp-', rest: atLeast(22, URL_SAFE) },
  Stripe: { prefixes: 'sk_live_ sk_test_ sk_prod_ rk_live_ rk_test_ rk_prod_', rest: atLeast(16, ALNUM) },
  'Stripe, short': { prefixes: 'sk_live_ sk_test_ sk_prod_ rk_live_ rk_test_ rk_prod_', rest: `${ALNUM}{10,15}${END}`, alone: true, random: true },
  'Stripe webhook': { prefixes: 'whsec_', rest: atLeast(24, BASE64) },
  Supabase: { prefixes: 'sbp_ sb_secret_', rest: atLeast(30, URL_SAFE), alone: true },
  Tailscale: { prefixes: 'tskey-', rest: `[a-z]{2,20}-\\w{8,40}-${atLeast(16, '\\w')}` },
  'Teams webhook': { prefixes: 'webhook.office.com/webhookb2/', rest: atLeast(60, '[\\w@/-]') },
  Telegram: { prefixes: ':AA', before: '\\d{6,12}', rest: `${URL_SAFE}{32,33}(?![\\w+=-])` },
  'Terraform Cloud': { prefixes: '.atlasv1.', before: `${ALNUM}{14}`, rest: atLeast(60, ANY_BASE64) },
  Twilio: { prefixes: expand('SK?', `${DIGITS}abcdefABCDEF`), rest: `${HEX}{31}${END}`, alone: true },
  Typeform: { prefixes: 'tfp_', rest: atLeast(59, '[\\w.=-]'), alone: true },
  Vault: { prefixes: 'hvs. hvb. hvr.', rest: atLeast(24, URL_SAFE), alone: true },
  Vercel: { prefixes: 'vcp_ vci_ vca_ vcr_ vck_', rest: atLeast(24, ALNUM), alone: true },
  xAI: { prefixes: 'xai-', rest: atLeast(70, ALNUM), alone: true },
};

export function tokenRule({ prefixes, rest, before = '', alone, random }: Token): Rule {
  const hints = prefixes.split(' ');
  let pattern: RegExp | undefined;
  return {
    hints,
    find(text, at, spans) {
      pattern ??= new RegExp(
        `(?<=${alone ? START : ''}(${before}))(?:${prefixes.replace(/[.|]/g, '\\$&').replaceAll(' ', '|')})${rest}`,
        'y',
      );
      const match = matchAt(pattern, text, at);
      if (!match) return at;
      if (!random || looksRandom(match[0])) {
        spans.push([at - (match[1]?.length ?? 0), matchEnd(match)]);
      }
      return matchEnd(match);
    },
  };
}
