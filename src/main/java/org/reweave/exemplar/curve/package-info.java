/** Nearest neighbours among patches, by principal components on a z-curve. Internal. */
@NullMarked
package org.reweave.exemplar.curve;

import org.jspecify.annotations.NullMarked;
