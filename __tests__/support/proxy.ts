import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { afterAll } from '@jest/globals';
import { tempFolder } from './job.js';

const closers = [];
afterAll(() => closers.splice(0).forEach((close) => close()));

/** Returns the port. The server closes no connection before the tests have ended. */
export async function listen(server) {
  server.on('connection', (socket) => {
    socket.on('error', () => {});
    closers.push(() => socket.destroy());
  });
  closers.push(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server.address().port;
}

/** A certificate that is its own CA. `file` is what `NODE_EXTRA_CA_CERTS` takes. */
export function makeCertificate() {
  const folder = tempFolder();
  const names = 'subjectAltName=DNS:api.invalid,DNS:logs.invalid,IP:127.0.0.1';
  const command = 'req -x509 -newkey rsa:2048 -nodes -days 2 -keyout key -out cert -subj /CN=Test';
  execFileSync('openssl', [...command.split(' '), '-addext', names], {
    cwd: folder,
    stdio: 'pipe',
  });
  const [key, cert] = ['key', 'cert'].map((name) => fs.readFileSync(`${folder}/${name}`));
  return { key, cert, file: `${folder}/cert` };
}

/** Serves what an HTTP server serves over TLS too. Returns the port. */
export const withTls = (server, certificate) =>
  listen(https.createServer(certificate, server.listeners('request')[0]));

/**
 * A proxy on loopback. `route` gets `host:port` and the socket, and returns the port on loopback to
 * connect to, or nothing if it has dealt with the socket. `asked` holds each host with its login.
 */
export async function startProxy(route, certificate) {
  const asked = new Set();
  const server = certificate ? https.createServer(certificate) : http.createServer();
  server.on('connect', ({ url, headers }, socket) => {
    const login = Buffer.from(headers['proxy-authorization']?.slice(6) ?? '', 'base64');
    asked.add(`${url} ${login}`.trim());
    socket.on('error', () => {});
    const port = route(url, socket);
    if (!port) return;
    const upstream = net.connect(port, '127.0.0.1').on('error', () => socket.destroy());
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.on('close', () => upstream.destroy());
    socket.pipe(upstream).pipe(socket);
  });
  return { asked, host: `127.0.0.1:${await listen(server)}` };
}

export const refuseWith = (status) => (_host, socket) =>
  void socket.write(`HTTP/1.1 ${status} No\r\ncontent-length: 99\r\n\r\n<html>`);
