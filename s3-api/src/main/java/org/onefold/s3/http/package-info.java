/** HTTP requests and responses as S3 needs them: non-blocking, with nothing normalised, rewritten or dropped. */
@NullMarked
package org.onefold.s3.http;

import org.jspecify.annotations.NullMarked;
