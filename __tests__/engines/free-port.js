const { once } = require("node:events");
const net = require("node:net");

/** A port on the loopback interface, for a server that must be told one. */
async function freePort() {
  const probe = net.createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

module.exports = { freePort };
