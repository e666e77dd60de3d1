import type { Place, Row } from '../data.js';
import { link, tag, type Content } from '../element.js';
import { firstLine, type Show } from '../lines.js';

/** All that an event holds beyond its line. */
export function unfolded([, , , ts, message, data, extras = {}]: Row, show: Show): Content {
  const { source, causes = [], output, facts = '', step } = extras;
  const place = ({ text, url }: Place): Content => link(url, show(text));
  const pair = (key: Content, ...value: Content[]): Content => [
    tag('dt', {}, key),
    tag('dd', {}, value),
  ];
  const pairs = (text: string): Content =>
    text.split('\t').map((each) => {
      const [key = '', ...value] = each.split('=');
      return each && pair(show(key), show(value.join('=')));
    });
  const about = [
    causes.map((cause) =>
      pair('cause', cause.source && [place(cause.source), ' '], show(cause.text)),
    ),
    source && pair('source', place(source)),
    step && pair('step', place(step)),
    pairs(facts),
    pair('time', ts),
  ];
  return tag(
    'div',
    { class: 'unfolded' },
    firstLine(message) !== message && tag('pre', { tabindex: 0 }, show(message)),
    output && tag('pre', { tabindex: 0 }, show(output)),
    data && tag('dl', {}, pairs(data)),
    tag('dl', { class: 'about' }, about),
  );
}
