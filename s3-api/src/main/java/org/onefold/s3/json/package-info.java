/** The JSON that clients send, read strictly and within bounds. */
@NullMarked
package org.onefold.s3.json;

import org.jspecify.annotations.NullMarked;
