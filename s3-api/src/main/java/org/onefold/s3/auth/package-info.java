/** Who sent a request: Signature Version 4 or 2, in a header or a presigned URL, and along the chunks of a body. */
@NullMarked
package org.onefold.s3.auth;

import org.jspecify.annotations.NullMarked;
