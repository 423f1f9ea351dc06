/** The log and the access log: one line for each event, as text or JSON. */
@NullMarked
package org.onefold.server.log;

import org.jspecify.annotations.NullMarked;
