/** Test support: the packaged server as a process, and the clients that talk to it. */
@NullMarked
package org.onefold.it.rig;

import org.jspecify.annotations.NullMarked;
