// Preloaded for one extra run of each case, to report its peak memory in KiB.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
