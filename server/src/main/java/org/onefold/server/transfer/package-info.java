/** Sends files and other stores' objects to a bucket, leaving out what that has. */
@NullMarked
package org.onefold.server.transfer;

import org.jspecify.annotations.NullMarked;
