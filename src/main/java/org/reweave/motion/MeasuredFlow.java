package org.reweave.motion;

import org.reweave.compute.Matches;

/** A completed flow, with the matches that it came from and their affine motion. */
record MeasuredFlow(FlowField flow, Matches matches, AffineMotion dominant) {}
