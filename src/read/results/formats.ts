// The formats of results in JSON and in lines. Those in XML are in xml/formats.ts. The first format
// that recognises an input reads it. The compiler checks that each has its row in hints.ts.
import type { JsonFormatId, LineFormatId } from './hints.js';
import { ctrf } from './json/ctrf.js';
import { eslint } from './json/eslint.js';
import { jest } from './json/jest.js';
import { mocha } from './json/mocha.js';
import type { JsonFormat } from './json/parser.js';
import { rdjson, rdjsonl } from './json/rdjson.js';
import { rspec } from './json/rspec.js';
import { sarif } from './json/sarif.js';
import { cargo } from './lines/cargo.js';
import { dart } from './lines/dart.js';
import { goTest } from './lines/go.js';
import type { LineFormat } from './lines/parser.js';
import { tap } from './lines/tap.js';

export const JSON_FORMATS: readonly JsonFormat[] = Object.values({
  jest,
  mocha,
  ctrf,
  rspec,
  sarif,
  eslint,
  rdjson,
} satisfies Record<JsonFormatId, JsonFormat>);

export const LINE_FORMATS: readonly LineFormat[] = Object.values({
  goTest,
  cargo,
  dart,
  rdjsonl,
  tap,
} satisfies Record<LineFormatId, LineFormat>);
