/** Internal. Finds burnt-in text. */
@NullMarked
package org.reweave.mask.caption;

import org.jspecify.annotations.NullMarked;
