/** What buckets, objects and multipart uploads mean, written against the catalog. Each change is one transaction, which
 * checks its conditions and moves the engine's references. Nothing here knows HTTP. */
@NullMarked
package org.onefold.s3.store;

import org.jspecify.annotations.NullMarked;
