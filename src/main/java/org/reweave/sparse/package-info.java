/** Internal. Sampling patterns, and rebuilding frames from their samples. */
@NullMarked
package org.reweave.sparse;

import org.jspecify.annotations.NullMarked;
