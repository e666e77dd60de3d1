// The first chunk of all that the action and the command run. The others are in dist/shared/.
export { runAction } from '../src/action/run.js';
export { runCli } from '../src/cli/run.js';
export { runMain } from '../src/system/host.js';
