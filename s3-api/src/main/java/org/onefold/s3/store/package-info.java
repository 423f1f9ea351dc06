/**
 * Buckets, objects and multipart uploads, implemented on the engine's catalog. Each change is one transaction that
 * checks its preconditions and updates the engine's references. This package does not deal with HTTP.
 */
@NullMarked
package org.onefold.s3.store;

import org.jspecify.annotations.NullMarked;
