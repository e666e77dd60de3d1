import * as z from 'zod/mini';
import { optional } from '../base/optional.js';

export const FORMAT_NAMES = [
  'duration',
  'bytes',
  'percent',
  'number',
  'currency:USD',
  'date',
  'age',
];

const paths = z.union([z.string(), z.array(z.string())]);

export const columnSchema = z.strictObject({
  field: optional(z.string(), 'The dotted path of the field to show.'),
  value: optional(z.string(), 'A template that computes the cell.'),
  label: optional(z.union([z.string(), z.number()]), "The heading. By default, the field's path."),
  width: optional(z.int().check(z.minimum(1), z.maximum(1000)), 'The width in columns.'),
  align: optional(z.enum(['left', 'right', 'center']), 'By default, numbers go to the right.'),
  wrap: optional(z.boolean(), 'Wrap a long cell instead of cutting it.'),
  format: optional(
    z.string().check(z.regex(/^(?:duration|bytes|percent|number|currency:[A-Z]{3}|date|age)$/)),
    `One of ${FORMAT_NAMES.join(', ')}.`,
  ),
  color: optional(z.string(), "A template that gives the cell's colour, by name or as #rrggbb."),
  when: optional(
    z.string(),
    'Lists only: a template. The item is left out when it gives nothing or false.',
  ),
});

export const viewSchema = z.strictObject({
  message: optional(z.string(), 'A template for the message of records that have none.'),
  level: optional(z.string(), 'A template for the level of records that have none.'),
  fields: optional(paths, 'The fields that the status line shows.'),
  layout: optional(z.enum(['table', 'list', 'template']), 'By default, a table.'),
  header: optional(z.boolean(), 'Whether to show the labels.'),
  sort: optional(paths, 'The fields to sort by. A leading - reverses one.'),
  'group-by': optional(z.string(), 'The field whose values become headings.'),
  columns: optional(
    z.array(z.union([z.string(), columnSchema])),
    'By default, `fields`, or else all fields.',
  ),
  'row-color': optional(z.string(), 'A template that gives the colour of a row.'),
  template: optional(z.string(), 'For `layout: template`: the text of one record.'),
});

export const fileSchema = z.strictObject({
  $schema: z.optional(z.string()),
  partials: optional(
    z.record(z.string(), z.string()),
    'Templates that others include with `render`.',
  ),
  views: optional(z.record(z.string(), viewSchema), 'A view for each type of record.'),
});

export type ViewSpec = z.output<typeof viewSchema>;
export type FileSpec = z.output<typeof fileSchema>;
