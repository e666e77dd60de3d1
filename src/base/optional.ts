import * as z from 'zod/mini';

/**
 * Adds the description that the JSON Schema shows. `z.describe` is not used, because `z.compile`
 * leaves a field that has it to zod's much slower interpreter.
 */
export function described<T extends z.ZodMiniType>(schema: T, description: string): T {
  const copy = schema.clone();
  z.globalRegistry.add(copy, { description });
  return copy;
}

/** An optional field with a description. */
export function optional<T extends z.ZodMiniType>(
  schema: T,
  description: string,
): z.ZodMiniOptional<T> {
  return z.optional(described(schema, description));
}
