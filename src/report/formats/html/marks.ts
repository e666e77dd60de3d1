import type { Level } from '../../../event/level.js';
import type { Verdict } from '../../verdict.js';
import type { Leg, LegResult } from '../../leg.js';
import { tag, type Content, type Tag } from './element.js';
import { toHtml } from './serialize.js';

const RING = 'M8 1.7a6.3 6.3 0 1 0 0 12.6A6.3 6.3 0 0 0 8 1.7z';

/**
 * The status icons, as SVG paths on a 16 by 16 grid. Each has a shape of its own, so that none depends
 * on colour. `tone` is the CSS class that colours it.
 */
const MARKS = {
  failed: { label: 'failed', tone: 'err', path: 'M4 4l8 8m0-8l-8 8' },
  unfinished: {
    label: 'did not finish',
    tone: 'err',
    path: 'M5.4 1.7h5.2l3.7 3.7v5.2l-3.7 3.7H5.4l-3.7-3.7V5.4zM5.5 8h5',
  },
  warned: { label: 'warning', tone: 'warn', path: 'M8 2l6.5 11.7h-13zM8 6.7v2.6m0 2.2v0' },
  passed: { label: 'passed', tone: 'ok', path: 'M3 8.5l3.3 3.3L13 4.5' },
  skipped: { label: 'skipped', tone: 'skip', path: `${RING}M3.7 12.3l8.6-8.6` },
  info: { label: 'info', tone: 'info', path: `${RING}M8 7.7V11m0-6v0` },
  debug: { label: 'debug', tone: 'debug', path: 'M3.5 8v0M8 8v0m4.5 0v0' },
  running: { label: 'still running', tone: 'info', path: `${RING}M8 4.7V8l2.2 1.5` },
  unknown: {
    label: 'unknown',
    tone: 'warn',
    path: 'M5 5.5a3 3 0 1 1 4.5 2.6C8.6 8.6 8 9 8 10.2m0 3.1v0',
  },
  recovered: {
    label: 'recovered',
    tone: 'warn',
    path: 'M13.5 9A5.6 5.6 0 1 1 13 5.5m.5-3.5v3.7H9.8',
  },
  slower: { label: 'slower', tone: 'warn', path: 'M1.7 12l4.3-4.5 3 3L14 5m-3.8-.3h4.1v4.1' },
} as const;

export type Mark = keyof typeof MARKS;

export const LEVEL_MARKS: Record<Level, Mark> = {
  ERR: 'failed',
  WARN: 'warned',
  OK: 'passed',
  SKIP: 'skipped',
  INFO: 'info',
  DEBUG: 'debug',
};

const ICON_COLORS: Record<string, string> = { err: '#e5484d', warn: '#c98a00', ok: '#2da44e' };

export function verdictMark(verdict: Verdict | LegResult): Mark {
  if (verdict === 'empty') return 'unknown';
  return verdict === 'awaited' ? 'running' : verdict;
}

/** Events can show that a job failed, but only its result from GitHub shows that it passed. */
export function legMark({ result, failed }: Leg): Mark | undefined {
  return result ?? (failed ? 'failed' : undefined);
}

export function markLabel(name: Mark): string {
  return MARKS[name].label;
}

export function markTone(name: Mark): string {
  return MARKS[name].tone;
}

/** Without a name, this is a blank of the same width. */
export function mark(name: Mark | undefined): Tag {
  if (!name) return tag('span', { class: 'mark' });
  const attributes = {
    class: `mark ${markTone(name)}`,
    role: 'img',
    'aria-label': markLabel(name),
  };
  return tag('svg', attributes, tag('use', { href: `#m-${name}` }));
}

/** Defines each icon once, for `mark` to refer to. */
export function sprite(): Content {
  const symbols = Object.entries(MARKS).map(([name, { path }]) =>
    tag('symbol', { id: `m-${name}`, viewBox: '0 0 16 16' }, tag('path', { d: path })),
  );
  return tag('svg', { width: 0, height: 0, class: 'sprite', 'aria-hidden': 'true' }, symbols);
}

/** The mark as a favicon. Having one also stops the browser from requesting `/favicon.ico`. */
export function iconUrl(name: Mark): string {
  const path = tag('path', {
    d: MARKS[name].path,
    fill: 'none',
    stroke: ICON_COLORS[markTone(name)] ?? '#888',
    'stroke-width': 2,
    'stroke-linecap': 'round',
  });
  const svg = tag('svg', { xmlns: 'http://www.w3.org/2000/svg', viewBox: '0 0 16 16' }, path);
  return `data:image/svg+xml;base64,${btoa(toHtml(svg))}`;
}
