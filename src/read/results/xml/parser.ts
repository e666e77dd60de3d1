import { SAXParser, XML_ENTITIES, type SAXError, type Tag } from 'sax';
import { MAX_DEPTH } from '../../../base/parse-json.js';
import { MAX_RECORD } from '../../record.js';
import { extended } from '../failure.js';
import type { DocumentParser, Results } from '../results.js';
import type { Element, XmlFormat, XmlReader } from './element.js';
import { XML_FORMATS } from './formats.js';

/** After an error the rest is still read, for the failures in it, unless it is nothing but errors. */
const MOST_ERRORS = 100;
/** Faults that cannot hide a result. */
const HARMLESS = /^(?:Invalid XML declaration|XML declaration not at|Malformed comment)/;
/** What follows the root on a line, when a shorter file was written over a longer one. */
const LEFTOVER = /^[^\n]*>[ \t]*(?:\n|$)/;

/** XML forbids `&#27;`, but tests print such characters. No entity of a DTD is ever added here. */
const CHARACTERS = new Proxy<Record<string, string>>(
  {},
  {
    get(_target, name) {
      const digits = /^#(x[\da-f]{1,6}|\d{1,7})$/i.exec(String(name))?.[1];
      const code = Number(`0${digits}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
    },
  },
);

/** Thrown from a handler, to leave the parser in the middle of a piece. */
class Stop extends Error {}

export function xmlParser(results: Results, firstLine: number): DocumentParser {
  return new XmlParser(results, firstLine);
}

/** Reads one document, or several in a row, and holds only the elements that are open or kept. */
class XmlParser implements DocumentParser {
  private readonly sax = new SAXParser(true, {
    strictEntities: true,
    multipleDocuments: true,
    maxTagDepth: MAX_DEPTH,
    maxBufferLength: MAX_RECORD,
  });
  private format?: XmlFormat;
  private reader?: XmlReader;
  private element?: Element;
  private isKept = false;
  private errors = 0;
  private hasGivenUp = false;
  private piece = { text: '', position: 0 };
  private rest?: string;

  constructor(
    private readonly results: Results,
    private readonly firstLine: number,
  ) {
    const { sax } = this;
    sax.ENTITIES = Object.setPrototypeOf({ ...XML_ENTITIES }, CHARACTERS) as typeof sax.ENTITIES;
    sax.onopentag = (tag) => this.open(tag);
    sax.onclosetag = () => this.close();
    sax.onerror = (error) => this.fail(error);
    sax.ontext = sax.oncdata = (text) => {
      if (this.isKept && this.element) this.element.text = extended(this.element.text, text);
    };
  }

  push(text: string): string | undefined {
    if (this.hasGivenUp) return undefined;
    this.piece = { text, position: this.piece.position + this.piece.text.length };
    try {
      this.sax.write(text);
    } catch (error) {
      if (!(error instanceof Stop) && error !== this.sax.error) throw error;
      this.hasGivenUp = true;
    }
    return this.rest;
  }

  end(): void {
    const cutOff = (): void => this.results.broken(this.format?.name ?? 'XML', 'cut off');
    if (this.element || !this.format) cutOff();
    else if (!this.hasGivenUp) {
      this.sax.onerror = cutOff;
      this.sax.close();
    }
    this.reader?.end?.();
  }

  private open({ name: spelled, attributes }: Tag): void {
    const name = spelled.slice(spelled.indexOf(':') + 1);
    const parent = this.element;
    if (!parent) this.begin(name);
    this.element = { name, attributes, parent, children: [], text: '' };
    this.isKept = this.format?.keeps.includes(name) ?? false;
    if (this.isKept) parent?.children.push(this.element);
    this.reader?.open?.(this.element);
  }

  private begin(root: string): void {
    const format = XML_FORMATS.get(root);
    if (format) this.format = format;
    else this.malformed('more than one root');
    this.reader = format?.read(this.results);
  }

  private close(): void {
    const { element } = this;
    if (!element) return;
    this.element = element.parent;
    this.isKept = this.format?.keeps.includes(this.element?.name ?? '') ?? false;
    this.reader?.close(element);
    if (this.element) return;
    this.reader?.end?.();
    this.reader = undefined;
  }

  private fail({ message }: SAXError): void {
    const { sax, piece } = this;
    sax.resume();
    if (HARMLESS.test(message)) return;
    if (sax.closedRoot && message.startsWith('Text data outside')) {
      const rest = piece.text.slice(Math.max(0, sax.position - piece.position - 1));
      if (!LEFTOVER.test(rest)) {
        this.rest = rest;
        throw new Stop();
      }
    }
    // Only the parser's own words: what follows them is quoted from the input.
    this.malformed(message.replace(/[:.\n][^]*/, '').toLowerCase());
    if (++this.errors > MOST_ERRORS) throw new Stop();
  }

  private malformed(reason: string): void {
    const line = this.firstLine + this.sax.line;
    this.results.broken(this.format?.name ?? 'XML', `malformed (${reason})`, line);
  }
}
