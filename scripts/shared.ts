// The entry of dist/shared/, which holds all that the action and the command run.
export { runAction } from '../src/action/run.js';
export { runCli } from '../src/cli/run.js';
export { hostOf } from '../src/system/host.js';
