/** Internal. Where the holes are. */
@NullMarked
package org.reweave.mask;

import org.jspecify.annotations.NullMarked;
