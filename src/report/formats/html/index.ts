import type { Report } from '../../model.js';
import { script, style } from './assets.js';
import { pageOf } from './page.js';

export function reportAsHtml(report: Report): Iterable<string> {
  return pageOf(report, { script, style });
}
