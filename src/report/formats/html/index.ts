import type { Report } from '../../model.js';
import { script, style } from './assets.js';
import { renderPage } from './page.js';

export function reportAsHtml(report: Report): Iterable<string> {
  return renderPage(report, { script, style });
}
