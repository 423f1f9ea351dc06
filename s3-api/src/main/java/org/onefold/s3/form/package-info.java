/** Uploads from an HTML form: its fields, the file that follows them as a stream, and the policy that limits both. */
@NullMarked
package org.onefold.s3.form;

import org.jspecify.annotations.NullMarked;
