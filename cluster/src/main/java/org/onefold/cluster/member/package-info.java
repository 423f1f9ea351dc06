/**
 * Who belongs to a cluster. A member has rows in the catalog, and every write of its own checks and changes one of
 * them. So once another member has deleted those, it can change nothing more, whatever it believes and however clocks
 * run.
 */
@NullMarked
package org.onefold.cluster.member;

import org.jspecify.annotations.NullMarked;
