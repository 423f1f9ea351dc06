// The getting-started card, which an empty store shows instead of its figures.
import { session } from '../server/session.js';
import { card, copyable } from '../ui/blocks.js';
import { h } from '../ui/dom.js';

/** The lines that point the aws command at this store. */
export function awsSettings(status, accessKey, secret) {
  const quoted = (text) => (/^[\w.@+=/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  return `export AWS_ACCESS_KEY_ID=${quoted(accessKey)}\nexport AWS_SECRET_ACCESS_KEY=${quoted(secret)}\n`
    + `S3=${status.s3Scheme}://${location.hostname}:${status.s3Port}`;
}

export function firstUpload(status) {
  const aws = 'aws --endpoint-url $S3 s3';
  return card('Nothing is stored yet',
    h('p', null, 'Store two files that are nearly the same, and this page will show what that saved.'),
    copyable([
      awsSettings(status, session().accessKey, 'YOUR_SECRET_KEY'),
      '',
      "head -c 40M /dev/urandom > monday; (echo 'a new header'; cat monday) > tuesday",
      `${aws} mb s3://backups`,
      `${aws} cp monday s3://backups/`,
      `${aws} cp tuesday s3://backups/`,
    ].join('\n'), 'the commands'),
    h('p', { class: 'muted' }, 'Or ', h('a', { href: '#/buckets' }, 'make a bucket'),
      ' and upload from the browser. Send data uncompressed and unencrypted: the .tar, not the .tar.gz.'));
}
