/** Internal. Sources, stages and sinks, and the ring of frames that joins them. */
@NullMarked
package org.reweave.pipeline;

import org.jspecify.annotations.NullMarked;
