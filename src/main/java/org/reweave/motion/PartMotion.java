package org.reweave.motion;

/** The dominant motion from a part of one picture to a part of another, which lies (dx, dy) further. */
record PartMotion(AffineMotion between, int dx, int dy) {}
