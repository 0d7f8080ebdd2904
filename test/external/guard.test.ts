import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isLocalName, isPublicAddress } from '../../src/external/guard.ts';
import { retryDelay } from '../../src/external/probe.ts';

test('loopback, private, link-local and reserved addresses are refused, however they are wrapped', () => {
  const refused =
    '0.0.0.0 127.9.9.9 10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 169.254.169.254 100.64.0.1 168.63.129.16 224.0.0.1 ' +
    '255.255.255.255 :: ::1 fe80::1 fd00::1 fec0::1 ff02::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 64:ff9b::a00:1 2002:7f00:1:: nonsense';
  assert.deepEqual(refused.split(' ').filter(isPublicAddress), []);
});

test('public addresses pass', () => {
  const passed = ['1.1.1.1', '172.32.0.1', '2606:4700::1111', '::ffff:1.1.1.1', '64:ff9b::101:101'];
  assert.deepEqual(passed.filter(isPublicAddress), passed);
});

test('names of private networks are refused before they are resolved', () => {
  const names = ['localhost', 'localhost.', 'db', 'a.localhost', 'metadata.google.internal', 'nodejs.org', 'local.dev'];
  assert.deepEqual(
    names.filter((name) => !isLocalName(name)),
    ['nodejs.org', 'local.dev'],
  );
});

test('Retry-After is seconds or a date, and without it the wait doubles', () => {
  assert.equal(retryDelay('3', 0, 0), 3000);
  assert.equal(retryDelay('Thu, 01 Jan 1970 00:00:10 GMT', 0, 4000), 6000);
  assert.deepEqual(
    [0, 1, 2].map((attempt) => retryDelay(undefined, attempt, 0)),
    [500, 1000, 2000],
  );
});
