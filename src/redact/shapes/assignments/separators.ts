/** The syntax that connects a name to its value. The samples below show each form. */
export type Form =
  'element' | 'sibling' | 'tight' | 'spaced' | 'colon' | 'label' | 'comma' | 'space' | 'mention';

export interface Separator {
  form: Form;
  /** Matched where the name ends. */
  sign: RegExp;
  /** A pattern for the end of the text before the name. */
  before?: RegExp;
  /** An example for the tests, with SECRET in place of the secret. */
  sample: string;
}

const NAME_FIELD = /(?:name|key)["']?(?:=|: ?)["']?[\w.:/]*$/i;

/** The first match is used. The patterns allow for padding that aligns values in columns. */
export const SEPARATORS: readonly Separator[] = [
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
