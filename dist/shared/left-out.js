// Replaces the modules of @actions/core that the action never calls, and its imports of os and
// crypto. The toolkit needs os only for EOL, and crypto only for calls that we do not make. Other
// libraries that import those two get this module as well, so any other export comes from Node.
const own = { EOL: process.platform === 'win32' ? '\r\n' : '\n' };

module.exports = new Proxy(own, {
  get: (_, name) =>
    name === '__esModule'
      ? undefined
      : (own[name] ?? require('node:crypto')[name] ?? require('node:os')[name]),
});
