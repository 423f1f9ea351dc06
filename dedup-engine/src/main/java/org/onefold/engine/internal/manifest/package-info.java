/**
 * Manifests: trees whose leaves are extents. Nodes are named by their content, so equal ones are stored once, and
 * each child carries its length, so a read finds any offset in logarithmic time.
 */
@NullMarked
package org.onefold.engine.internal.manifest;

import org.jspecify.annotations.NullMarked;
