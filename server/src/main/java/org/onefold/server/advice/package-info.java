/** Explains why some data deduplicates poorly, and what the user can change. */
@NullMarked
package org.onefold.server.advice;

import org.jspecify.annotations.NullMarked;
