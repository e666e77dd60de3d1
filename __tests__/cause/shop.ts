import fs from 'node:fs';
import path from 'node:path';
import { diagnose } from '../../src/cause/find.js';
import { Redactor } from '../../src/redact/redactor.js';
import { Repository } from '../../src/workspace/repository.js';
import { tempFolder } from '../support/job.js';

/** One repository for all the logs. Many names come twice, so that a careless link would be wrong. */
const FILES = `
  CMakeLists.txt Dockerfile build.gradle build.py ci.yml go.sum main.go main.php main.py main.tf
  Sources/Cart.swift Tests/CartTests.swift src/Cart.cs tests/CartTests.cs tests/CartTest.php
  cart/cart.go cart/cart_test.go cart/tax.go pay/cart_test.go e2e/cart.spec.js scripts/deploy.sh
  features/step_definitions/steps.rb lib/cart.dart lib/cart.ex lib/cart.rb t/cart.t
  packages/api/src/cart.js packages/api/src/cart.test.js
  packages/web/src/cart.js packages/web/src/cart.test.js
  shop/cart.py shop/tax.py tests/test_cart.py spec/cart.js spec/cart.spec.js spec/cart_spec.rb
  src/a.js src/cart.c src/cart.cpp src/cart.css src/cart.js src/cart.scss src/cart.test.js
  src/cart.ts src/cart_test.js src/Cart.hs src/lib.rs src/main.js src/main.rs src/pay.test.js
  src/com/acme/Main.java src/main/java/com/acme/Cart.java src/test/java/com/acme/CartTest.java
  src/main/kotlin/Cart.kt src/test/scala/CartSpec.scala
  test/cart.bats test/cart.js test/cart.test.js test/cart_test.cpp test/cart_test.dart
  test/cart_test.exs test/cart_test.rb node_modules/tax/index.js`;

const root = tempFolder();
for (const file of FILES.trim().split(/\s+/)) {
  fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  fs.writeFileSync(path.join(root, file), '');
}
const repository = new Repository(root, root);
const redactor = new Redactor([]);

/** Diagnoses a log as `status run` would in that repository. */
export function explain(log, { baseline, ...options } = {}) {
  const locate = (spelled) => repository.find(spelled);
  return diagnose(redactor.texts([log].flat()), {
    locate,
    baseline: baseline && redactor.texts([baseline].flat()),
    ...options,
  });
}

export const lineOf = ({ text, source }) =>
  source ? `${[source.file, source.line].filter(Boolean).join(':')}: ${text}` : text;

export const causesOf = (log, options) => explain(log, options).causes.map(lineOf);
