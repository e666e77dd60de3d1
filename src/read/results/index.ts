// The part of the results readers that the router imports lazily, once an input may hold results.
export { Results } from './results.js';
export { findStart } from './start.js';
