/** The messages by which {@code push} and {@code mirror} send only what a bucket lacks. Client and server share them. */
@NullMarked
package org.onefold.s3.push;

import org.jspecify.annotations.NullMarked;
