/** A request and its response as S3 needs them: nothing normalised, nothing rewritten, nothing dropped. */
@NullMarked
package org.onefold.s3.http;

import org.jspecify.annotations.NullMarked;
