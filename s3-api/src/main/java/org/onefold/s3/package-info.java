/** S3 over HTTP, on top of the engine. Start at {@link org.onefold.s3.S3Endpoint}. */
@NullMarked
package org.onefold.s3;

import org.jspecify.annotations.NullMarked;
