/** A request's body: taken out of its framing as a stream, and checked against all that the client said about it. */
@NullMarked
package org.onefold.s3.payload;

import org.jspecify.annotations.NullMarked;
