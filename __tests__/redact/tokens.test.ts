import { generateKeyPairSync } from 'node:crypto';
import { expect, test } from '@jest/globals';
import { Redactor } from '../../src/redact/redactor.js';
import { TOKENS } from '../../src/redact/shapes/tokens.js';
import { noise } from '../support/values.js';
import { base64, HEX } from './samples.js';

const ALPHABETS = {
  a: undefined,
  d: '1234567890',
  h: HEX,
  l: 'qx7zk2vw9j',
  u: 'QX7ZK2VW9J',
};

/** `{h32}` is 32 hex digits. The others are any letters and digits, digits, lower and upper case. */
const SAMPLES = {
  '1Password secret key': 'A3-{u6}-{u11}-{u5}-{u5}-{u5}',
  '1Password service account': 'ops_eyJ{a250}',
  Adobe: 'p8e-{a32}',
  age: 'AGE-SECRET-KEY-1{u58}',
  Airtable: 'pat{a14}.{h64}',
  'Alibaba Cloud': 'LTAI{a20}',
  Artifactory: 'AKCp{a69}',
  Atlassian: 'ATATT3{a186}',
  Authress: 'sc_{a10}.{a4}.acc_{l12}.{a60}',
  'AWS access key': 'AKIA{u16}',
  'AWS access key, old': 'A3T{u17}',
  'AWS Bedrock': 'ABSK{a127}=',
  'AWS Bedrock, short-lived': 'bedrock-api-key-YmVk{a80}',
  'AWS session': 'IQoJb3JpZ2lu{a300}',
  'Azure AD client secret': '{a3}8Q~{a20}.{a13}',
  'Azure DevOps': '{a52}JQQJ99{a26}',
  Bitbucket: 'ATBB{a32}',
  Brevo: 'xkeysib-{h64}-{a16}',
  Buildkite: 'bkua_{h40}',
  CircleCI: 'CCIPAT_{a22}_{h40}',
  ClickHouse: '4b1d{a38}',
  Clojars: 'CLOJARS_{h60}',
  Cloudflare: 'cfut_{a48}',
  'Cloudflare origin CA': 'v1.0-{h24}-{h146}',
  Contentful: 'CFPAT-{a43}',
  'crates.io': 'cio{a32}',
  Databricks: 'dapi{h32}-2',
  'Defined Networking': 'dnkey-{u26}-{u52}',
  DigitalOcean: 'dop_v1_{h64}',
  'Discord webhook': 'discord.com/api/webhooks/{d18}/{a68}',
  'Docker Hub': 'dckr_pat_{a27}',
  Doppler: 'dp.st.dev.{a43}',
  Duffel: 'duffel_live_{a43}',
  Dynatrace: 'dt0c01.{u24}.{u64}',
  EasyPost: 'EZAK{a54}',
  Facebook: 'EAAC{a150}',
  'Facebook app': '{d15}|{a27}',
  Figma: 'figd_{a40}',
  Flutterwave: 'FLWSECK_TEST-{h32}-X',
  'Fly.io': 'fm2_{a120}',
  'Fly.io, personal': 'fo1_{a43}',
  'Frame.io': 'fio-u-{a64}',
  GitHub: 'ghp_{a36}',
  'GitHub app': 'ghs_{d6}_{a30}.{a30}',
  'GitHub, fine-grained': 'github_pat_{a22}_{a59}',
  GitLab: 'glcbt-{a2}_{a20}',
  'GitLab session': '_gitlab_session={h32}',
  'Google API key': 'AIza{a35}',
  'Google client secret': 'GOCSPX-{a28}',
  'Google OAuth': 'ya29.{a100}',
  'Grafana Cloud': 'glc_{a60}==',
  'Grafana key': 'eyJrIjoi{a80}',
  'Grafana service account': 'glsa_{a32}_{h8}',
  Groq: 'gsk_{a52}',
  Harness: 'pat.{a22}.{h24}.{a20}',
  Heroku: 'HRKU-AA{a58}',
  'Hugging Face': 'hf_{a34}',
  Infracost: 'ico-{a32}',
  'Intra 42': 's-s4t2ud-{h64}',
  Linear: 'lin_api_{a40}',
  Mailchimp: '{h32}-us12',
  MaxMind: '{a6}_{a29}_mmk',
  Netlify: 'nfp_{a36}',
  'New Relic': 'NRAK-{u27}',
  Notion: 'ntn_{d11}{a35}',
  npm: 'npm_{a36}',
  NuGet: 'oy2{l43}',
  'Octopus Deploy': 'API-{u26}',
  OpenAI: 'sk-{a48}',
  'OpenAI, Anthropic and OpenRouter': 'sk-ant-api03-{a93}AA',
  OpenShift: 'sha256~{a43}',
  Perplexity: 'pplx-{a48}',
  PlanetScale: 'pscale_tkn_{a43}',
  Postman: 'PMAK-{h24}-{h34}',
  Prefect: 'pnu_{a36}',
  Pulumi: 'pul-{h40}',
  PyPI: 'pypi-AgE{a150}',
  ReadMe: 'rdme_{l70}',
  RubyGems: 'rubygems_{h48}',
  Scalingo: 'tk-us-{a48}',
  SendGrid: 'SG.{a22}.{a43}',
  'SendGrid, by length': 'SG.{a66}',
  Sentry: 'sntryu_{h64}',
  SettleMint: 'sm_pat_{a16}',
  Shippo: 'shippo_live_{h40}',
  Shopify: 'shpat_{h32}',
  Slack: 'xoxe.xoxb-1-{a160}',
  'Slack webhook': 'hooks.slack.com/services/T{u8}/B{u10}/{a24}',
  Sonar: 'sqp_{h40}',
  Sourcegraph: 'sgp_{h16}_{h40}',
  Square: 'EAAA{a60}',
  'Square, OAuth': 'sq0atp-{a22}',
  Stripe: 'sk_live_{a24}',
  'Stripe, short': 'sk_live_{a14}',
  'Stripe webhook': 'whsec_{a32}',
  Supabase: 'sbp_{h40}',
  Tailscale: 'tskey-auth-{a12}-{a32}',
  'Teams webhook': 'webhook.office.com/webhookb2/{h32}@{h32}/IncomingWebhook/{h32}',
  Telegram: '{d10}:AA{a33}',
  'Terraform Cloud': '{a14}.atlasv1.{a67}',
  Twilio: 'SKA{h31}',
  Typeform: 'tfp_{a44}_{a14}',
  Vault: 'hvs.{a90}',
  Vercel: 'vcp_{a56}',
  xAI: 'xai-{a80}',
};

const redact = (text) => new Redactor([]).text(text);

test('each shape has a sample', () => {
  expect(Object.keys(SAMPLES).sort()).toEqual(Object.keys(TOKENS).sort());
});

test.each(Object.entries(SAMPLES))('hides a token of %s', (_vendor, sample) => {
  const token = sample.replace(/\{(\w)(\d+)\}/g, (_, kind, n) => noise(Number(n), ALPHABETS[kind]));
  for (const place of ['#', 'saw # here', '(#)', 'x=#&y', '{"a":"b\\n#\\nc"}', "'#',"]) {
    expect(redact(place.replace('#', token))).toBe(place.replace('#', '***'));
  }
});

test('a token is found with its slashes escaped and far into a text', () => {
  expect(redact(`"https:\\/\\/hooks.slack.com\\/services\\/T1\\/B2\\/${noise(24)}"`)).toBe(
    '"https:\\/\\/***"',
  );
  for (let length = 4090; length < 4100; length++) {
    expect(redact(`${' '.repeat(length)}npm_${noise(36)}`).trim()).toBe('***');
  }
});

test('a private key in base64 is hidden, and a public one is not', () => {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519', {
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    publicKeyEncoding: { type: 'spki', format: 'pem' },
  });
  expect([privateKey, publicKey].map(base64).map(redact)).toEqual(['***', base64(publicKey)]);
});

test('no token is seen by chance in digests or in base64', () => {
  const alphabet = `${HEX}ghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ+/`;
  const text = [
    noise(400_000, alphabet).replace(/.{86}/g, 'sha512-$&==\n'),
    noise(400_001, alphabet).replace(/.{76}/g, '$&\n'),
    noise(200_000, HEX).replace(/.{40}/g, '$&\n'),
  ].join('\n');
  expect(redact(text) === text).toBe(true);
});

test('the texts of a usual step stay visible, and a token made of words is hidden', () => {
  const usual = [
    'Compiled 214 files',
    '120 tests passed (95%) - see https://ci.example/runs/7',
    'my-organisation/my-repository',
    'org/auth-service',
    'x86_64-unknown-linux-gnu',
    noise(40, HEX),
  ];
  expect(usual.map(redact)).toEqual(usual);
  expect(redact(['glpat', 'not-a-real-one-at-all'].join('-'))).toBe('***');
});
