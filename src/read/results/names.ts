// Builds the names of tests and of other failures, so that they look alike in every format.

/** `cart › prices › adds up`. Empty parts are left out. */
export function joinNames(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join(' › ');
}

/** `Shop.CartTests.AddsUp`. A name that already begins with its class stays as it is. */
export function prependClass(className: string, name: string): string {
  return name.startsWith(className) ? name : `${className}.${name}`;
}

/** The name of a failure that belongs to a suite, a file or a run, and not to one of its tests. */
export function failedOutsideTests(subject: string): string {
  return `${subject} failed outside its tests`;
}
