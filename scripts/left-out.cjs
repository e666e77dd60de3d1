// Stands in for the modules of @actions/core that the action never calls, and for two of Node's.
// The toolkit wants os only for EOL, and crypto only for calls that we do not make. Whatever else a
// library asks of those two comes from Node.
const own = { EOL: process.platform === 'win32' ? '\r\n' : '\n' };

module.exports = new Proxy(own, {
  get: (_, name) =>
    name === '__esModule'
      ? undefined
      : (own[name] ?? require('node:crypto')[name] ?? require('node:os')[name]),
});
