/** Internal. Follows marked objects. */
@NullMarked
package org.reweave.mask.track;

import org.jspecify.annotations.NullMarked;
