/**
 * The protocol with which {@code push} and {@code mirror} send only the data that a bucket lacks. Client and server
 * share these classes. The client sends an offer of fingerprints, learns which segments are known, and then sends a
 * recipe: the steps that build the object from known and new data.
 */
@NullMarked
package org.onefold.s3.push;

import org.jspecify.annotations.NullMarked;
