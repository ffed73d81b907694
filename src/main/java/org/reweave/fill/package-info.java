/** Internal. What goes into the holes. */
@NullMarked
package org.reweave.fill;

import org.jspecify.annotations.NullMarked;
