import type { Layout } from './layout.js';
import { NAME, QUALIFIED } from './patterns.js';

const { raw } = String;
const THREAD = raw`\[ {0,30}(?<thread>(?:[^\][]|\[[^\][]{0,60}\]){1,160}?) {0,30}\]`;

/** Forms of the logger's name between the level and the message. The first that matches is used. */
export const LOGGER_NAMES: readonly Layout[] = [
  {
    name: 'Logback, Log4j',
    pattern: raw` {1,8}(?:${THREAD} )?(?<component>${NAME})(?::(?<line>\d{1,7}))? {1,60}[-:] `,
    samples: {
      'ERROR [main] com.acme.Db - db down': 'ERR com.acme.Db - db down',
      'ERROR [main    ] Db       : db down': 'ERR Db - db down',
    },
  },
  {
    name: 'Spring Boot',
    pattern: raw` {1,8}(?<pid>\d{1,10}) --- (?:\[(?<app>[^\]]{0,80})\] )?${THREAD} (?<component>\S{1,120}) {1,60}: `,
    samples: { 'ERROR 7 --- [shop] [  main] c.acme.Db   : db down': 'ERR c.acme.Db - db down' },
  },
  {
    name: 'Hadoop, Rust tracing',
    pattern: raw`:? {1,8}(?:${THREAD} )?${QUALIFIED}(?<component>${NAME}): `,
    samples: {
      'ERROR shop::db: db down': 'ERR shop::db - db down',
      'ERROR db.password: not set': 'ERR - db.password: not set',
      'ERROR java.io.IOException: db down': 'ERR - java.io.IOException: db down',
    },
  },
  {
    name: 'MySQL',
    pattern: raw` \[(?<code>MY-\d{6})\] \[(?<component>\w{1,40})\] `,
    samples: { '[ERROR] [MY-010119] [Server] db down': 'ERR Server - db down' },
  },
  {
    name: 'in brackets',
    pattern: raw`:? {0,8}\[(?<component>[A-Za-z_](?:[^\s[\]]|\[[^\][]{0,60}\]){0,160}) {0,40}\](?::| -)?(?: |$)`,
    samples: {
      '[ERROR][o.e.Db    ] db down': 'ERR o.e.Db - db down',
      'ERROR [1/3] db down': 'ERR - [1/3] db down',
    },
  },
  {
    name: 'Python',
    pattern: raw`:(?<component>${NAME}):(?!//)`,
    samples: {
      'WARNING:shop.db:slow query': 'WARN shop.db - slow query',
      'INFO:https://shop.test': 'INFO - https://shop.test',
    },
  },
  {
    name: 'NLog, loguru',
    pattern: raw` {0,8}\| ?(?<component>[^\s|:]{1,120})(?::(?<function>[^\s:]{1,80}):(?<line>\d{1,7}) - | {0,40}\|)`,
    samples: {
      'ERROR|Shop.Db|db down': 'ERR Shop.Db - db down',
      'ERROR    | shop.db:connect:12 - db down': 'ERR shop.db - db down',
    },
  },
  {
    name: 'zap',
    pattern: raw`\t(?:(?<component>[\w.-]{1,80})\t(?!\{))?(?:(?<caller>[^\s:]{1,160}:\d{1,7})\t)?`,
    samples: { 'ERROR\tshop\tdb.go:12\tdb down': 'ERR shop - db down' },
  },
  {
    name: 'env_logger, Celery',
    pattern: raw`(?: {1,2}|/)(?<component>[\w:.-]{1,120})\] `,
    samples: {
      '[2026-03-01T10:00:00Z ERROR shop::db] db down': 'ERR shop::db - db down',
      '[2026-03-01 10:00:00,123: ERROR/MainProcess] db down': 'ERR MainProcess - db down',
    },
  },
  {
    name: 'pino-pretty',
    pattern: raw` \((?:(?<component>[^/()]{1,80})/)?(?<pid>\d{1,10})(?: on (?<hostname>[^\s()]{1,80}))?\): `,
    samples: { '[10:00:00.123] ERROR (shop/7): db down': 'ERR shop - db down' },
  },
  {
    name: 'nginx',
    pattern: raw` (?<pid>\d{1,10})#\d{1,10}: (?:\*(?<connection>\d{1,12}) )?`,
    samples: { '2026/03/01 10:00:00 [emerg] 7#7: *1 db down': 'ERR - db down' },
  },
  {
    name: 'logrus on a terminal',
    pattern: raw`\[(?<second>\d{4})\] `,
    samples: { 'ERRO[0003] db down': 'ERR - db down' },
  },
];
