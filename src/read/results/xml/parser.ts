import { SAXParser, XML_ENTITIES, type SAXError, type Tag } from 'sax';
import { MAX_DEPTH } from '../../../base/parse-json.js';
import { MAX_RECORD } from '../../record.js';
import { appendOutput } from '../failure.js';
import type { DocumentParser, Results } from '../results.js';
import type { Element, XmlFormat, XmlReader } from './element.js';
import { XML_FORMATS } from './formats.js';

/** Parsing goes on after a syntax error, to find the failures that follow, up to this many errors. */
const MAX_ERRORS = 100;
/** Syntax errors that cannot hide a result. */
const HARMLESS_ERROR = /^(?:Invalid XML declaration|XML declaration not at|Malformed comment)/;
/** The end of a longer file, which is left after the root when a shorter one overwrites it. */
const LEFTOVER_XML = /^[^\n]*>[ \t]*(?:\n|$)/;

/**
 * Resolves every numeric character reference. XML forbids some, such as `&#27;`, but tests print
 * those characters. The entities of a DTD are never expanded, so using one is a syntax error.
 */
const CHARACTER_REFERENCES = new Proxy<Record<string, string>>(
  {},
  {
    get(_target, name) {
      const digits = /^#(x[\da-f]{1,6}|\d{1,7})$/i.exec(String(name))?.[1];
      const code = Number(`0${digits}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
    },
  },
);

/** Thrown from a handler, to stop sax in the middle of a piece of text. */
class StopParsing extends Error {}

/** Reads one document, or several in a row, and holds only the elements that are open or kept. */
export class XmlParser implements DocumentParser {
  private readonly sax = new SAXParser(true, {
    strictEntities: true,
    multipleDocuments: true,
    maxTagDepth: MAX_DEPTH,
    maxBufferLength: MAX_RECORD,
  });
  private format?: XmlFormat;
  private reader?: XmlReader;
  /** The innermost open element. */
  private element?: Element;
  private isKept = false;
  private errorCount = 0;
  private hasStopped = false;
  /** The text that is being parsed, and its offset in all the text so far. */
  private piece = { text: '', position: 0 };
  /** The text after the last document, once it is clear that it is not XML. */
  private rest?: string;

  constructor(
    private readonly results: Results,
    private readonly firstLine: number,
  ) {
    const { sax } = this;
    sax.ENTITIES = Object.setPrototypeOf(
      { ...XML_ENTITIES },
      CHARACTER_REFERENCES,
    ) as typeof sax.ENTITIES;
    sax.onopentag = (tag) => this.open(tag);
    sax.onclosetag = () => this.close();
    sax.onerror = (error) => this.handleError(error);
    sax.ontext = sax.oncdata = (text) => {
      if (this.isKept && this.element) this.element.text = appendOutput(this.element.text, text);
    };
  }

  push(text: string): string | undefined {
    if (this.hasStopped) return undefined;
    this.piece = { text, position: this.piece.position + this.piece.text.length };
    try {
      this.sax.write(text);
    } catch (error) {
      if (!(error instanceof StopParsing) && error !== this.sax.error) throw error;
      this.hasStopped = true;
    }
    return this.rest;
  }

  end(): void {
    const reportCutOff = (): void =>
      this.results.markDamaged(this.format?.name ?? 'XML', 'cut off');
    if (this.element || !this.format) reportCutOff();
    else if (!this.hasStopped) {
      this.sax.onerror = reportCutOff;
      this.sax.close();
    }
    this.reader?.end?.();
  }

  private open({ name: qualifiedName, attributes }: Tag): void {
    const name = qualifiedName.slice(qualifiedName.indexOf(':') + 1);
    const parent = this.element;
    if (!parent) this.beginDocument(name);
    this.element = { name, attributes, parent, children: [], text: '' };
    this.isKept = this.format?.keptElements.includes(name) ?? false;
    if (this.isKept) parent?.children.push(this.element);
    this.reader?.onOpen?.(this.element);
  }

  private beginDocument(root: string): void {
    const format = XML_FORMATS.get(root);
    if (format) this.format = format;
    else this.reportMalformed('more than one root');
    this.reader = format?.createReader(this.results);
  }

  private close(): void {
    const { element } = this;
    if (!element) return;
    this.element = element.parent;
    this.isKept = this.format?.keptElements.includes(this.element?.name ?? '') ?? false;
    this.reader?.onClose(element);
    if (this.element) return;
    this.reader?.end?.();
    this.reader = undefined;
  }

  private handleError({ message }: SAXError): void {
    const { sax, piece } = this;
    sax.resume();
    if (HARMLESS_ERROR.test(message)) return;
    if (sax.closedRoot && message.startsWith('Text data outside')) {
      const rest = piece.text.slice(Math.max(0, sax.position - piece.position - 1));
      if (!LEFTOVER_XML.test(rest)) {
        this.rest = rest;
        throw new StopParsing();
      }
    }
    // Keep only the start of sax's message, because the rest quotes the input.
    this.reportMalformed(message.replace(/[:.\n][^]*/, '').toLowerCase());
    if (++this.errorCount > MAX_ERRORS) throw new StopParsing();
  }

  private reportMalformed(reason: string): void {
    const line = this.firstLine + this.sax.line;
    this.results.markDamaged(this.format?.name ?? 'XML', `malformed (${reason})`, line);
  }
}
