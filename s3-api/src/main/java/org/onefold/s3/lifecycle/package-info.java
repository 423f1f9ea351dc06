/** Lifecycle rules, and the expiry that carries them out. */
@NullMarked
package org.onefold.s3.lifecycle;

import org.jspecify.annotations.NullMarked;
