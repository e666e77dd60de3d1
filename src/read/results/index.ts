// What the router loads once an input may hold results.
export { Results } from './results.js';
export { findStart } from './start.js';
