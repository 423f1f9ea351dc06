/** Ports: threads, time-outs, TLS, and a stop that lets requests finish. */
@NullMarked
package org.onefold.server.listen;

import org.jspecify.annotations.NullMarked;
