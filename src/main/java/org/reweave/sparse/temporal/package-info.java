/** Rebuilds sparse video from the samples of many frames. Internal. */
@NullMarked
package org.reweave.sparse.temporal;

import org.jspecify.annotations.NullMarked;
