/** Tells why some data saves little, and what to change. */
@NullMarked
package org.onefold.server.advice;

import org.jspecify.annotations.NullMarked;
