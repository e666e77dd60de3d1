import type { LinkedText, EventRow } from '../data.js';
import { link, tag, type Content } from '../element.js';
import { firstLine, type Highlight } from '../lines.js';

/** What is shown when an event's line is expanded. */
export function renderDetails(
  [, , , ts, message, data, extras = {}]: EventRow,
  highlight: Highlight,
): Content {
  const { source, causes = [], output, facts = '', step } = extras;
  const linked = ({ text, url }: LinkedText): Content => link(url, highlight(text));
  const pair = (key: Content, ...value: Content[]): Content => [
    tag('dt', {}, key),
    tag('dd', {}, value),
  ];
  const pairs = (text: string): Content =>
    text.split('\t').map((each) => {
      const [key = '', ...value] = each.split('=');
      return each && pair(highlight(key), highlight(value.join('=')));
    });
  const about = [
    causes.map((cause) =>
      pair('cause', cause.source && [linked(cause.source), ' '], highlight(cause.text)),
    ),
    source && pair('source', linked(source)),
    step && pair('step', linked(step)),
    pairs(facts),
    pair('time', ts),
  ];
  return tag(
    'div',
    { class: 'unfolded' },
    firstLine(message) !== message && tag('pre', { tabindex: 0 }, highlight(message)),
    output && tag('pre', { tabindex: 0 }, highlight(output)),
    data && tag('dl', {}, pairs(data)),
    tag('dl', { class: 'about' }, about),
  );
}
