/** Strict, size-limited parsing of the JSON that clients send. */
@NullMarked
package org.onefold.s3.json;

import org.jspecify.annotations.NullMarked;
