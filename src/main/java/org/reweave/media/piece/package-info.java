/**
 * The label that makes a video file one piece of a job's output, and the checks that a set of pieces is whole.
 * Internal.
 */
@NullMarked
package org.reweave.media.piece;

import org.jspecify.annotations.NullMarked;
