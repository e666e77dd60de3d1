import { UserError } from '../base/errors.js';
import { readViewsFile, type KeyPath, type Locator } from './file.js';
import type { ViewSpec } from './schema.js';
import { Templates, type Template } from './templates.js';
import type { View, ViewColumn } from './view.js';
import { Views, type ViewContext } from './views.js';

/** Reads a views file and compiles every template in it, so that a mistake is reported at once. */
export function loadViews(root: string, name: string, { redactor, now, warn }: ViewContext): Views {
  const { spec, locate } = readViewsFile(root, name);
  const templates = new Templates(spec.partials ?? {}, now);
  for (const [key, source] of Object.entries(spec.partials ?? {})) {
    templates.compile(source, locate(['partials', key]));
  }
  const views = Object.entries(spec.views ?? {}).map(
    ([type, view]) =>
      [type, compileView(view, templates, (keys) => locate(['views', type, ...keys]))] as const,
  );
  return new Views(new Map(views), templates, { redactor, now, warn });
}

function parseFieldList(paths: string | string[] | undefined): string[] | undefined {
  if (typeof paths !== 'string') return paths;
  return paths === 'none' ? [] : paths.split(',').map((path) => path.trim());
}

function compileView(spec: ViewSpec, templates: Templates, locate: Locator): View {
  const template = (source: string | undefined, ...keys: KeyPath): Template | undefined =>
    source === undefined ? undefined : templates.compile(source, locate(keys));
  const refuse = (reason: string, ...keys: KeyPath): never => {
    throw new UserError(`${locate(keys)}: ${reason}`);
  };

  const layout = spec.layout ?? (spec.template === undefined ? 'table' : 'template');
  if (layout === 'template' && spec.template === undefined) {
    refuse('needs a `template` beside it.', 'layout');
  }
  if (layout !== 'template' && spec.template !== undefined) {
    refuse('needs `layout: template`.', 'template');
  }
  if (layout === 'template' && spec.columns) {
    refuse('a template takes the place of columns.', 'columns');
  }

  const columns = spec.columns?.map((column, index): ViewColumn => {
    if (typeof column === 'string') return { field: column };
    const at = ['columns', index];
    if (column.field === undefined && column.value === undefined) {
      refuse('needs a `field` or a `value`.', ...at);
    }
    return {
      ...column,
      label: column.label?.toString(),
      value: template(column.value, ...at, 'value'),
      color: template(column.color, ...at, 'color'),
      when: template(column.when, ...at, 'when'),
    };
  });
  return {
    layout,
    header: spec.header,
    message: template(spec.message, 'message'),
    level: template(spec.level, 'level'),
    fields: parseFieldList(spec.fields),
    sort: parseFieldList(spec.sort),
    groupBy: spec['group-by'],
    rowColor: template(spec['row-color'], 'row-color'),
    columns:
      layout === 'template'
        ? [{ label: 'text', value: template(spec.template, 'template') }]
        : columns,
  };
}
