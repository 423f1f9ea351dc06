/** How writes become durable: records wait in memory, packs are synced, and then one transaction serves many. */
@NullMarked
package org.onefold.engine.internal.commit;

import org.jspecify.annotations.NullMarked;
