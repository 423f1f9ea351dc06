/** Authentication: Signature Version 4 and 2, in headers, presigned URLs, POST forms and aws-chunked bodies. */
@NullMarked
package org.onefold.s3.auth;

import org.jspecify.annotations.NullMarked;
