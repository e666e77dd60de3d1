/** How a name is tied to its value. */
export type Form =
  'element' | 'sibling' | 'tight' | 'spaced' | 'colon' | 'label' | 'comma' | 'space' | 'mention';

export interface Link {
  form: Form;
  /** Matched where the name ends. */
  sign: RegExp;
  /** What the line before the name has to end in. */
  before?: RegExp;
  /** With SECRET where one stands. */
  sample: string;
}

const NAME_FIELD = /(?:name|key)["']?(?:=|: ?)["']?[\w.:/]*$/i;

/** The first that fits counts. Names and values may be padded, so as to stand in columns. */
export const LINKS: readonly Link[] = [
  {
    form: 'element',
    before: /<(?:name|key)>[\w.:]*$/i,
    sign: /<\/\w{3,4}>\s{0,80}<(?:value|string)>/iy,
    sample: '<name>db.password</name><value>SECRET</value>',
  },
  {
    form: 'element',
    before: NAME_FIELD,
    sign: /"(?: [\w:-]{1,40}="[^"<>\n]{0,120}"){0,4}>(?:\s{0,80}<value>)?/y,
    sample: '<entry key="db.password">SECRET</entry>',
  },
  {
    form: 'element',
    before: /<[\w.:]*$/,
    sign: /(?: [\w:-]{1,40}="[^"<>\n]{0,200}"){0,4}>\s{0,80}/y,
    sample: '<password>SECRET</password>',
  },
  {
    form: 'sibling',
    before: NAME_FIELD,
    sign: /["']?[\s,]{1,80}["']?(?:Parameter)?[Vv]alue["']?(?:=|: {0,80})/y,
    sample: '<add key="Password" value="SECRET" />',
  },
  {
    form: 'sibling',
    before: /::set-(?:output|env) name=$/,
    sign: /::/y,
    sample: '::set-output name=token::SECRET',
  },
  {
    form: 'sibling',
    before: /\b(?:set|put|add)(?:Property|env|Env|Header|EnvironmentVariable)\(["'][\w.]*$/i,
    sign: /["'], {0,80}(?=["'])/y,
    sample: 'System.setProperty("api.token", "SECRET")',
  },
  {
    form: 'tight',
    sign: /(?:["']\]?)?=(?![> ]|=[ ="']|(?<=[a-z]=)=)/y,
    sample: 'DB_PASSWORD=SECRET',
  },
  {
    form: 'spaced',
    sign: /(?:["']?\]?|:? [Ss]tr(?:ing)?)[ \t]{0,80}(?::{1,3}|\?{1,2}|\.|(?<=[A-Z] ?)\+)?=>?(?!=)[ \t]{0,80}/y,
    sample: 'API_TOKEN := "SECRET"',
  },
  {
    form: 'colon',
    sign: /["'][ \t]{0,80}:\s{0,80}(?=["'[])|["']?[ \t]{0,80}:[ \t]{1,80}|["']:/y,
    sample: '"apiKey": "SECRET"',
  },
  { form: 'label', sign: /:(?!:)/y, sample: '{User:ci Password:SECRET Host:db}' },
  { form: 'comma', sign: /["'], {0,80}(?=["'])|" (?=")/y, sample: "['--token', 'SECRET']" },
  {
    form: 'mention',
    sign: /(?: is| was| provided| used):? |[ \t]{0,80} \| {1,80}|[ \t]{2,80}|\t/y,
    sample: 'The token is SECRET',
  },
  { form: 'space', sign: / /y, sample: 'deploy --token SECRET' },
];
