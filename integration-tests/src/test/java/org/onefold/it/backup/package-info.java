/** Backs up, prunes and restores with real backup tools, set up as {@code docs/backup-tools.md} describes. */
@NullMarked
package org.onefold.it.backup;

import org.jspecify.annotations.NullMarked;
