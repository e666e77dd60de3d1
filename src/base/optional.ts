import * as z from 'zod/mini';

/** An optional field, with the description that its JSON Schema shows. */
export function optional<T extends z.ZodMiniType>(schema: T, about: string): z.ZodMiniOptional<T> {
  return z.optional(schema.check(z.describe(about)));
}
