/** Wires the engine, S3 and the admin API into a running server. */
@NullMarked
package org.onefold.server;

import org.jspecify.annotations.NullMarked;
