/** Temporary third-party servers on loopback: Ceph, PostgreSQL and S3Proxy. */
@NullMarked
package org.onefold.benchmark.peer;

import org.jspecify.annotations.NullMarked;
