/** Request bodies: removes their framing as they stream in, and verifies their length, signatures and digests. */
@NullMarked
package org.onefold.s3.payload;

import org.jspecify.annotations.NullMarked;
