import { matchEnd, lastGroup, matchAt } from '../match.js';
import { isRealValue } from './non-secrets.js';
import type { Rule } from './rule.js';

const MAX_DISTANCE = 65_536;
const KIND = /kind"?: ?["']?Secret\b(?!-)/iy;
const RESOURCE_BOUNDARY = /\n---|(?:apiVersion|kind)"?:/g;
const PREVIOUS_BOUNDARY = /(?<=(?:^|\n---|(?:apiVersion|kind)"?:)([^]{0,65536}?))/y;
/** `data:` with its indented lines, or `"data": {…` */
const DATA =
  /^([ \t]{0,40})(?:data|stringData):\r?\n(?:\1[ \t].*(?:\r?\n|$)){1,2000}|"(?:data|stringData)": ?\{[^{}]*/gm;
/** A value in JSON or in YAML, or a line of a block. */
const VALUE =
  /"[\w.-]{1,253}": ?"((?:\\.|[^"\\\n]){0,65536})"|^[ \t]{1,80}(?:[\w.-]{1,253}: {1,80}(?![|>]-?$)(\S.*)|([^\s:]+)$)/dgm;

/** Finds the data of a Kubernetes Secret in YAML or JSON, which may come before its kind. */
export const kubernetesSecret: Rule = {
  hints: ['kind: Secret', "kind: 'Secret", 'kind: "Secret', 'kind":"Secret', 'kind": "Secret'],
  find(text, at, spans) {
    const kind = matchAt(KIND, text, at);
    if (!kind) return at;
    const start = at - (matchAt(PREVIOUS_BOUNDARY, text, at)?.[1]?.length ?? 0);
    const end = Math.min(
      matchAt(RESOURCE_BOUNDARY, text, matchEnd(kind))?.index ?? text.length,
      at + MAX_DISTANCE,
    );
    for (const data of text.slice(start, end).matchAll(DATA)) {
      const offset = start + data.index;
      for (const match of data[0].matchAll(VALUE)) {
        const [from, to] = lastGroup(match);
        if (isRealValue(data[0].slice(from, to))) spans.push([offset + from, offset + to]);
      }
    }
    return end;
  },
};
