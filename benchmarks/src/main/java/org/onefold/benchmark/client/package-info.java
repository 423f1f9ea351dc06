/** A small S3 client, for any endpoint. */
@NullMarked
package org.onefold.benchmark.client;

import org.jspecify.annotations.NullMarked;
