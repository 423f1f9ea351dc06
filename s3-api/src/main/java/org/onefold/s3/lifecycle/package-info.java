/** Lifecycle rules, and the job that applies them. */
@NullMarked
package org.onefold.s3.lifecycle;

import org.jspecify.annotations.NullMarked;
