package org.reweave.sparse.temporal;

import org.reweave.motion.AffineMotion;

/**
 * How one frame enters a mosaic.
 *
 * @param motion from the frame to the anchor
 * @param weights of its samples, for blocks of the anchor, from 0 to 1
 */
record MosaicView(SampleSet samples, AffineMotion motion, Grid weights) {}
